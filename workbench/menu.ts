import { element, note } from './dom.js';

const MARGIN = 8;

/** Makes the button open a popover below it, whose content is made anew each time. */
export function attachMenu(button: HTMLButtonElement, content: () => Node[]): void {
  const menu = element('div', { className: 'menu', popover: 'auto' });
  button.after(menu);
  button.popoverTargetElement = menu;

  menu.addEventListener('beforetoggle', ({ newState }) => {
    if (newState !== 'open') return;
    menu.replaceChildren(...content());
    // It has no size until it shows.
    requestAnimationFrame(() => {
      const { left, bottom } = button.getBoundingClientRect();
      menu.style.top = `${bottom + 4}px`;
      menu.style.maxHeight = `${innerHeight - bottom - 2 * MARGIN}px`;
      menu.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - menu.offsetWidth - MARGIN))}px`;
      menu.querySelector<HTMLElement>('input, button')?.focus();
    });
  });

  menu.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    const items = [...menu.querySelectorAll('button')];
    const index = items.findIndex((item) => item === document.activeElement);
    items.at((index + (event.key === 'ArrowDown' ? 1 : -1)) % items.length)?.focus();
    event.preventDefault();
  });
}

export function menuItem(label: Node | string, remark: string, choose: () => void): HTMLButtonElement {
  const item = element('button', { className: 'menu-item' }, element('span', {}, label), note(remark));
  item.onclick = () => {
    item.closest<HTMLElement>('.menu')?.hidePopover();
    choose();
  };
  return item;
}
