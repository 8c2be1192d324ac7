export const byId = <Kind extends HTMLElement>(id: string) => document.getElementById(id) as Kind;

/** Its text is never read as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, text: string, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

export function button(text: string, className: string, onclick: () => unknown): HTMLButtonElement {
  return Object.assign(element("button", text, className), { onclick });
}

/** Fills a list of tabs, between which the arrow keys move. Gives a function that selects one. */
export function tabs<Key extends string>(id: string, labels: Record<Key, string>, onSelect: (key: Key) => void) {
  const keys = Object.keys(labels) as Key[];
  const buttons = keys.map((key, index) => {
    const tab = Object.assign(
      button(labels[key], "", () => select(key)),
      { role: "tab" },
    );
    tab.onkeydown = ({ key: pressed }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[pressed];
      const next = step ? buttons.at((index + step) % keys.length) : undefined;
      next?.focus();
      next?.click();
    };
    return tab;
  });
  function select(key: Key): void {
    for (const [index, tab] of buttons.entries()) {
      tab.ariaSelected = String(keys[index] === key);
      tab.tabIndex = keys[index] === key ? 0 : -1;
    }
    onSelect(key);
  }
  byId(id).append(...buttons);
  return select;
}
