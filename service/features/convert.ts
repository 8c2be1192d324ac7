import type { Range } from "vscode-languageserver-types";
import { isError } from "../../core/diagnostic.js";
import { convert, TARGETS, type Target } from "../convert/convert.js";
import { Positions } from "../text/positions.js";
import { type Feature, plainHandler } from "./shared/feature.js";
import { RequestError } from "./shared/request-error.js";

/** It carries the text, since the server is not told of JSON files. */
export interface ConvertParams {
  text: string;
  to: Target;
  lines?: boolean;
}

export interface ConvertResult {
  /** Null if the text has an error. */
  text: string | null;
  /** The first error, or else the first warning. */
  problem: { message: string; range: Range } | null;
}

export const convertFeature: Feature = {
  handlers: [
    plainHandler("duper/convert", (params: ConvertParams | undefined, { parser }): ConvertResult => {
      if (typeof params?.text !== "string" || !TARGETS.includes(params.to))
        throw new RequestError("invalid-params", `Give "text", and one of ${TARGETS.join(", ")} as "to".`);
      const text = params.text.replace(/^\uFEFF/, "");
      const { output, diagnostics } = convert(parser, text, params.to, params.lines === true);
      const error = diagnostics.find(isError);
      const first = error ?? diagnostics[0];
      return {
        text: error ? null : output,
        problem: first ? { message: first.message, range: new Positions(text).rangeOf(first) } : null,
      };
    }),
  ],
};
