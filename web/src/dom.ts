// Finding and making elements. Text always goes in as text, never as markup.

export function byId<Kind extends Element>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export const element = (id: string): HTMLElement => byId(id, HTMLElement);

type Attributes = Record<string, string | number>;

export function assign<Kind extends Element>(target: Kind, attributes: Attributes): Kind {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  return target;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = assign(document.createElement(tag), attributes);
  made.append(...children);
  return made;
}

export function makeSvg(tag: string, attributes: Attributes = {}): SVGElement {
  return assign(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
}

export function onClick(id: string, action: () => unknown): void {
  element(id).addEventListener("click", () => void action());
}

/** For an action that a double click must not do twice. */
export function onSingleClick(button: HTMLElement, action: () => unknown): void {
  button.addEventListener("click", (event) => {
    if (event.detail < 2) void action();
  });
}

export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** In CSS pixels from the picture's corner. */
export function pointerAt(event: MouseEvent): readonly [number, number] {
  const { left, top } = element("room").getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

export function isTyping(event: Event): boolean {
  return event.target instanceof Element && event.target.matches("textarea, input[type=text]");
}

/** Where an arrow key points on the screen, further with Shift. */
export function arrowOf(event: KeyboardEvent): readonly [number, number] | undefined {
  const step = event.shiftKey ? 5 : 1;
  const arrows: Partial<Record<string, [number, number]>> = {
    ArrowLeft: [-step, 0],
    ArrowRight: [step, 0],
    ArrowUp: [0, -step],
    ArrowDown: [0, step],
  };
  return arrows[event.key];
}
