import type { Analysis } from "../../analysis/document.js";
import type { Settings } from "../../config/settings.js";
import { nodesAt } from "../../syntax/tree.js";
import type { Offer } from "../shared/offer.js";
import { layoutOffers } from "./layout.js";
import { literalOffers } from "./literals.js";
import { sortOffers } from "./sort-keys.js";
import { unquoteOffers } from "./unquote-keys.js";

/** The nearest to the cursor first. Listing them costs little, whatever the file's size. */
export function refactorings(analysis: Analysis, offset: number, settings: Settings): Offer[] {
  const path = nodesAt(analysis.root, offset);
  // A cursor outside the document's value, as after a paste, counts as on that value.
  const [value] = analysis.root.children;
  const near = path.length === 1 && value && !analysis.lineDelimited ? [...path, value] : path;
  const isDuper = analysis.dialect === "duper";
  return [
    ...(isDuper ? literalOffers(analysis, path, offset) : []),
    ...sortOffers(analysis, near),
    ...layoutOffers(analysis, near, settings),
    ...(isDuper ? unquoteOffers(analysis, near) : []),
  ];
}
