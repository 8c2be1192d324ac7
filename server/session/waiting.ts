import { turns } from "../../service/index.js";
import { BURST_WAIT_MS } from "./change-log.js";
import type { OpenDocument } from "./open-document.js";

/** Node's connection takes a turn of the event loop for each message, so a timer can fire in the midst of a burst. */
export const queuedMessages = () => turns(3);

/** Waits for changes that may be on their way. It polls, so that the wait ends as soon as a gap is filled. */
export async function missingChanges({ changes }: OpenDocument, isWanted: () => boolean): Promise<void> {
  const asked = performance.now();
  while (changes.timeInDoubt(asked) > 0 && isWanted()) {
    await new Promise((resume) => setTimeout(resume, Math.min(changes.timeInDoubt(asked), BURST_WAIT_MS)));
    await queuedMessages();
  }
}
