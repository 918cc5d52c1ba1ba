// Starts the engine, and wires the parts of the page to one editor.
import { Address } from "./address";
import { canRunEngine, Client, workersOf } from "./client";
import { byId, element, onClick } from "./dom";
import { setUpDragging } from "./dragging";
import { Editor } from "./editor";
import { Fitter } from "./fitter";
import { Handles } from "./handles";
import { setUpInput } from "./input";
import { report } from "./messages";
import { setUpNavigation } from "./navigation";
import { Opener } from "./opener";
import { Painter } from "./painter";
import { setUpGallery } from "./panels/gallery";
import { setUpLearning } from "./panels/learn";
import { addPalettes, setUpLook } from "./panels/look";
import { setUpMaps } from "./panels/maps";
import { setUpSliders } from "./panels/sliders";
import { setUpSource } from "./panels/source";
import { setUpSaving } from "./saving";
import { setUpSharing } from "./sharing";
import { peek } from "./state";
import { setUpUnderlay } from "./underlay";

function setUpHeader(editor: Editor): void {
  onClick("undo", () => editor.undo());
  onClick("redo", () => editor.redo());
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isEditingText =
      event.target instanceof Element && event.target.matches("textarea, [data-typing]");
    if (!(event.ctrlKey || event.metaKey) || isEditingText || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    void (key === "z" && !event.shiftKey ? editor.undo() : editor.redo());
  });
  onClick("show-maps", () => {
    element("show-maps").ariaPressed = String(!element("room").classList.toggle("bare"));
  });
  editor.listen(({ state }) => {
    const { name, description } = peek(state.preset);
    element("name").textContent = typeof name === "string" ? name : "";
    element("description").textContent = typeof description === "string" ? description : "";
    document.title = `${element("name").textContent ?? ""} · ifsrender`;
    byId("undo", HTMLButtonElement).disabled = !editor.canUndo;
    byId("redo", HTMLButtonElement).disabled = !editor.canRedo;
  });
}

async function start(): Promise<void> {
  // A worker each for what follows the pointer, what refines it, and what is asked for besides.
  const startWorker = workersOf("engine");
  const quick = new Client(startWorker, 15);
  const painter = new Painter(new Client(startWorker, 600));
  const other = new Client(startWorker, 600);
  const editor = new Editor(quick, () => {
    painter.interrupt();
  });
  editor.listen((shown) => {
    painter.show(shown);
  });
  const address = new Address(editor);
  const firstPicture = address.follow();

  new Handles(editor);
  for (const setUp of [
    setUpHeader,
    setUpDragging,
    setUpNavigation,
    setUpUnderlay,
    setUpMaps,
    setUpSliders,
    setUpLearning,
    setUpLook,
  ])
    setUp(editor);
  const opener = new Opener(editor, quick, new Fitter(editor));
  setUpInput(opener);
  setUpSource(editor, opener);
  setUpSaving(editor, new Client(startWorker, 3600));
  setUpSharing(editor, other, address);

  await firstPicture;
  const { presets, palettes } = await quick.ask("list", {});
  addPalettes(editor, palettes);
  await setUpGallery(editor, other, presets, (name) => address.openNamed(name));
}

if (canRunEngine()) start().catch(report);
else document.body.replaceChildren(Object.assign(element("unsupported"), { hidden: false }));
