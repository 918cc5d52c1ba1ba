// Starts the engine, and wires the parts of the page to one editor.
import { canRunEngine, Client, loadEngine } from "./client";
import { byId, element, onClick } from "./dom";
import { Editor } from "./editor";
import { Handles } from "./handles";
import { setUpInput } from "./input";
import { Link } from "./link";
import { report } from "./messages";
import { setUpNavigation } from "./navigation";
import { setUpOutput } from "./output";
import { Painter } from "./painter";
import { setUpGallery } from "./panels/gallery";
import { setUpLearning } from "./panels/learn";
import { setUpLook } from "./panels/look";
import { setUpMaps } from "./panels/maps";
import { setUpSliders } from "./panels/sliders";
import { peek } from "./state";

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
  const startWorker = await loadEngine();
  const [quick, fine, other] = [
    new Client(startWorker, 15),
    new Client(startWorker, 600),
    new Client(startWorker, 600),
  ];
  const painter = new Painter(fine);
  const editor = new Editor(quick, element("room"), () => {
    painter.interrupt();
  });
  editor.listen((shown) => {
    painter.show(shown);
  });
  const link = new Link(editor);
  new Handles(editor);
  for (const setUp of [
    setUpHeader,
    setUpNavigation,
    setUpMaps,
    setUpSliders,
    setUpLearning,
    setUpInput,
  ])
    setUp(editor);
  setUpOutput(editor, other, link);

  const { presets, palettes } = await quick.ask("list", {});
  setUpLook(editor, palettes);
  await link.follow();
  await setUpGallery(editor, other, presets, (name) => link.openNamed(name));
}

if (canRunEngine()) start().catch(report);
else document.body.replaceChildren(Object.assign(element("unsupported"), { hidden: false }));
