export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings among the children become text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function fillList(id: string, texts: readonly string[]): void {
  byId(id).replaceChildren(...texts.map((text) => create('li', {}, text)));
}

/** The time in a field, or nothing if it is empty. One that a double would round is refused. */
export function timeIn(field: HTMLInputElement, name: string): number | undefined {
  const text = field.value.trim();
  const [, digits] = /^(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)?$/i.exec(text) ?? [];
  const isExact = String(Number(text)) === text || digits?.replace('.', '').length <= 15;
  const isValid = text === '' || (digits !== undefined && isExact);
  field.ariaInvalid = String(!isValid);
  if (isValid) return text === '' ? undefined : Number(text);
  throw new Error(`${name}: expected a number such as 2.5, of up to 15 digits, not "${text}".`);
}
