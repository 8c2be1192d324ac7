import type { Color, ColorInformation, ColorPresentation } from "vscode-languageserver-types";
import { hex } from "../../core/characters.js";
import { integerValue, numberKind } from "../../core/numbers.js";
import type { Analysis } from "../analysis/document.js";
import { type Node, nameOf, nodesAt } from "../syntax/tree.js";
import { applyEdits } from "../text/edits.js";
import { editHandler, type Feature, readHandler } from "./shared/feature.js";
import { walk } from "./shared/walk.js";

export const coloursFeature: Feature = {
  capabilities: () => ({ colorProvider: true }),
  handlers: [
    // The protocol allows no null as the answer to either.
    readHandler("textDocument/documentColor", (_, { analysis }) => colours(analysis), { ifNotOpen: () => [] }),
    editHandler(
      "textDocument/colorPresentation",
      ({ range, color }, { analysis }) =>
        colourPresentations(analysis, analysis.positions.offsetAt(range.start), color),
      { ifNotOpen: () => [] },
    ),
  ],
};

const MAX_COLOURS = 5000;
/** Not the short forms: "#123" is more often a ticket than a colour. */
const HEX_COLOUR = /^"#(?:[\da-f]{2}){3,4}"$/i;
const LONGEST_CHANNEL = "0b1111_1111".length;

/** Red, green, blue and perhaps alpha, from 0 to 255. */
function channelsOf(text: string, node: Node): number[] | undefined {
  if (node.kind === "string" && text[node.start + 1] === "#") {
    const token = text.slice(node.start, node.end);
    return HEX_COLOUR.test(token) ? token.match(/\w\w/g)?.map((pair) => Number.parseInt(pair, 16)) : undefined;
  }
  const tuple = node.kind === "identified" ? node.children[0] : undefined;
  if (tuple?.kind !== "tuple" || tuple.children.length !== 3 || !/^rgb$/i.test(nameOf(text, node))) return undefined;
  const channels = tuple.children.map(({ start, end }) =>
    end - start <= LONGEST_CHANNEL && numberKind(text, start, end) === "integer"
      ? Number(integerValue(text.slice(start, end)))
      : -1,
  );
  return channels.every((channel) => channel >= 0 && channel <= 255) ? channels : undefined;
}

function colours({ text, root, positions }: Analysis): ColorInformation[] {
  const found: ColorInformation[] = [];
  walk(root, root, (node) => {
    const channels = channelsOf(text, node);
    if (!channels) return true;
    const [red = 0, green = 0, blue = 0, alpha = 1] = channels.map((channel) => channel / 255);
    return found.push({ range: positions.rangeOf(node), color: { red, green, blue, alpha } }) < MAX_COLOURS;
  });
  return found;
}

/** A picked colour in the spelling of the one at the offset: a program that reads a string cannot take a tuple. */
function colourPresentations(analysis: Analysis, offset: number, colour: Color): ColorPresentation[] {
  const { text, root, positions } = analysis;
  const node = nodesAt(root, offset).findLast((candidate) => channelsOf(text, candidate));
  if (!node) return [];
  const { red, green, blue, alpha } = colour;
  const channels = [red, green, blue, alpha].map((share) => Math.round(Math.max(0, Math.min(1, share)) * 255));
  const presented = (label: string, newText: string) => [
    { label, textEdit: { range: positions.rangeOf(node), newText } },
  ];
  const [tuple] = node.children;
  if (!tuple) {
    const old = text.slice(node.start, node.end);
    const hasAlpha = old.length > '"#rrggbb"'.length || channels[3] !== 255;
    const digits = channels.slice(0, hasAlpha ? 4 : 3).map((channel) => hex(channel, 2));
    const label = `#${/[A-F]/.test(old) ? digits.join("") : digits.join("").toLowerCase()}`;
    return presented(label, `"${label}"`);
  }
  const edits = tuple.children.map(({ start, end }, index) => {
    const channel = channels[index] as number;
    return { start, end, text: text.startsWith("0x", start) ? `0x${hex(channel, 2)}` : String(channel) };
  });
  const label = `${nameOf(text, node)}((${edits.map((edit) => edit.text).join(", ")}))`;
  return presented(label, applyEdits(text, edits, node.start, node.end));
}
