import { explain, isCode } from "../../core/explain.js";
import { type Feature, plainHandler } from "./shared/feature.js";

/** What `duper explain` prints, for an editor to show. */
export const explainFeature: Feature = {
  handlers: [
    plainHandler("duper/explain", (params: { code: string } | undefined) =>
      params && isCode(params.code) ? explain(params.code) : null,
    ),
  ],
};
