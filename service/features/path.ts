import { nodesAt } from "../syntax/tree.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { pathAt } from "./shared/path.js";
import type { TextDocumentPositionParams } from "./shared/protocol.js";

/** The query path of the value at a position, for an editor to copy. */
export const pathFeature: Feature = {
  handlers: [
    readHandler("duper/path", ({ position }: TextDocumentPositionParams, { analysis }) => {
      const offset = analysis.positions.offsetAt(position);
      return nodesAt(analysis.root, offset).length > 1 ? pathAt(analysis, offset) : null;
    }),
  ],
};
