// Keeps the state in the page's address, so that a reload and the Back button lose nothing.
import { fragmentOf, LIMIT, stateOf } from "./link.js";
import { notify } from "./notice.js";
import { asState, type State } from "./state.js";

/** Browsers limit how often a page may change its address. */
const PAUSE_MS = 400;

/** The address lags behind, and cannot hold a large state. So a draft is stored at once, under the address it was made at. */
const draftKey = () => `duper-playground${location.pathname}${location.hash}`;

let timer: ReturnType<typeof setTimeout> | undefined;
let changes = 0;

export function remember(state: State): void {
  changes++;
  try {
    sessionStorage.setItem(draftKey(), JSON.stringify(state));
  } catch {
    notify("The browser will not store this text, so a reload may lose your latest changes.");
  }
  clearTimeout(timer);
  timer = setTimeout(() => putInAddress(state), PAUSE_MS);
}

/** Gives whether the state fits in an address. */
export async function putInAddress(state: State): Promise<boolean> {
  clearTimeout(timer);
  const [turn, key] = [changes, draftKey()];
  const fragment = await fragmentOf(state);
  if (fragment && turn === changes && key === draftKey()) {
    history.replaceState(null, "", fragment);
    attempt(() => sessionStorage.removeItem(key));
  }
  return fragment !== undefined;
}

/** Starts a new entry of the browser's history, so that Back returns to the present state. */
export async function moveOn(present: State, next: State): Promise<void> {
  await putInAddress(present);
  history.pushState(null, "", await fragmentOf(next));
}

/** Undefined if the address holds none, or one that cannot be used. The user is told of the latter. */
export async function recall(): Promise<State | undefined> {
  clearTimeout(timer);
  const draft = asState(attempt(() => JSON.parse(sessionStorage.getItem(draftKey()) ?? "")));
  if (draft || !location.hash) return draft;
  const state = await stateOf(location.hash);
  if (typeof state !== "string") return state;
  notify(
    state === "damaged" ? "This link is damaged or cut short." : `This link holds more than the limit of ${LIMIT}.`,
  );
  return undefined;
}

/** A browser may forbid storage. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
