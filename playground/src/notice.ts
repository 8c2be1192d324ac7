// The bar below the header.
import { button, byId, element } from "./dom.js";

export function notify(text: string, action?: { label: string; run(): unknown }): void {
  const offered = action ? [button(action.label, "", action.run)] : [];
  byId("notice").replaceChildren(element("span", text), ...offered, button("Dismiss", "", dismiss));
}

export function dismiss(): void {
  byId("notice").replaceChildren();
}
