// The chaos game point by point, and the stages.
import { assign, byId, element, onClick } from "../dom";
import type { Editor, Shown } from "../editor";
import { apply } from "../geometry";
import { toScreen } from "../painter";
import { anySeed, mostGamePoints, mostStages, type State } from "../state";

/** So many points come one at a time. After them, the game speeds up. */
const slowPoints = 12;

function showJump({ picture }: Shown): void {
  const group = byId("jump", SVGGElement);
  group.style.display = picture.jump ? "" : "none";
  if (!picture.jump) return;
  const [[x1, y1], [x2, y2]] = [
    apply(toScreen(picture), picture.jump.from),
    apply(toScreen(picture), picture.jump.to),
  ];
  assign(group, { color: picture.maps[picture.jump.map]?.color ?? "white" });
  assign(byId("jump-line", SVGLineElement), { x1, y1, x2, y2 });
  assign(byId("jump-end", SVGCircleElement), { cx: x2, cy: y2 });
}

function describeGame({ state: { game }, picture: { jump, maps } }: Shown): string {
  if (game === null) return "Pick a map at random, move the point by it, and repeat.";
  const points = `${game.toLocaleString("en")} point${game === 1 ? "" : "s"}`;
  return jump && jump.map < maps.length
    ? `${points}; the last jump was by map ${jump.map}.`
    : `${points}.`;
}

export function setUpLearning(editor: Editor): void {
  const look = (patch: (state: State) => Partial<State>, gesture?: object): Promise<boolean> =>
    editor.change({ patch, gesture, isLooking: true });
  const step = (growth: number): Promise<boolean> =>
    look(({ game, seed }) => ({
      stage: null,
      seed: game === null ? anySeed() : seed,
      game: Math.min(mostGamePoints, Math.floor((game ?? 0) * growth) + 1),
    }));

  let playing: object | undefined;
  const setPlaying = (run: object | undefined): void => {
    playing = run;
    element("play").textContent = run ? "Pause" : "Play";
  };
  const play = async (run: object): Promise<void> => {
    setPlaying(run);
    if (editor.shown?.state.game === mostGamePoints) await look(() => ({ game: null }));
    for (let game = 0; playing === run && game < mostGamePoints; ) {
      if (!(await step(game < slowPoints ? 1 : 1.05))) break;
      await new Promise((resume) => setTimeout(resume, game < slowPoints ? 600 : 50));
      game = editor.shown?.state.game ?? Infinity; // Something else may have ended it.
    }
    if (playing === run) setPlaying(undefined);
  };
  onClick("play", async () => {
    if (playing) setPlaying(undefined);
    else await play({});
  });
  onClick("step", () => {
    setPlaying(undefined);
    return step(1);
  });
  onClick("end-game", () => {
    setPlaying(undefined);
    return look(() => ({ game: null }));
  });

  // The slider's last stop is the attractor itself.
  const stage = assign(byId("stage", HTMLInputElement), { max: mostStages + 1 });
  let wanted: number | undefined;
  stage.addEventListener("input", () => {
    const chosen = (wanted = stage.valueAsNumber);
    void look(() => ({ game: null, stage: chosen > mostStages ? null : chosen }), stage);
  });
  stage.addEventListener("change", () => (wanted = undefined));

  editor.listen((shown) => {
    const { state } = shown;
    stage.valueAsNumber = wanted ?? state.stage ?? mostStages + 1;
    byId("stage-number", HTMLOutputElement).value = stage.ariaValueText = String(
      state.stage ?? "∞",
    );
    byId("end-game", HTMLButtonElement).disabled = state.game === null;
    element("game").textContent = describeGame(shown);
    showJump(shown);
  });
}
