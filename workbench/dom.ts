type Child = Node | string | false | undefined;
type Properties<Element> = Partial<Omit<Element, 'style' | 'innerHTML' | 'outerHTML'>>;

/** Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** For what the server's templates wrote, which has every value escaped, and for nothing else. */
export function fromTemplate(html: string): DocumentFragment {
  const template = document.createElement('template');
  template.innerHTML = html;
  return template.content;
}

/** An element of index.html. */
export function byId<Element extends HTMLElement = HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function note(text: string): HTMLElement {
  return element('span', { className: 'note' }, text);
}

/** What stands in the place of something that is not there. */
export function placeholder(text: string): HTMLElement {
  return element('p', { className: 'empty' }, text);
}

export function failure(error: unknown): HTMLElement {
  const message = error instanceof Error ? error.message : String(error);
  return element('p', { className: 'notice error', role: 'alert' }, message);
}
