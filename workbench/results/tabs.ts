import { byId, element } from '../dom.js';

export interface Tab {
  readonly name: string;
  /** Called when the tab is first chosen. */
  readonly make: () => HTMLElement;
}

/** Replaces the tabs of the results pane, and chooses the one of that name, or else the first. */
export function showTabs(tabs: readonly Tab[], chosen: string | undefined, onChoose: (name: string) => void): void {
  const made = new Map<Tab, HTMLElement>();
  const panels = byId('panels');

  function choose(tab: Tab): void {
    if (!made.has(tab)) {
      const panel = element('div', { role: 'tabpanel', ariaLabel: tab.name }, tab.make());
      made.set(tab, panel);
      panels.append(panel);
    }
    for (const [other, panel] of made) panel.inert = other !== tab;
    buttons.forEach((button, i) => {
      button.ariaSelected = String(tabs[i] === tab);
      button.tabIndex = tabs[i] === tab ? 0 : -1;
    });
    onChoose(tab.name);
  }

  const buttons = tabs.map((tab, i) => {
    const onkeydown = ({ key }: KeyboardEvent): void => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const next = buttons.at((i + (key === 'ArrowLeft' ? -1 : 1)) % buttons.length);
      next?.focus();
      next?.click();
    };
    return element('button', { role: 'tab', onclick: () => choose(tab), onkeydown }, tab.name);
  });
  byId('tabs').replaceChildren(...buttons);
  panels.replaceChildren();
  if (tabs.length > 0) choose(tabs.find(({ name }) => name === chosen) ?? tabs[0]);
}
