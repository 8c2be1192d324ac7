// Settings come in layers, the strongest first: flags, duper.config.duper, .editorconfig, the editor, the defaults.
import type { Severities } from "../analysis/severities.js";

/** What reads a file in the end, and so how its schemas see it. */
export const LOADERS = ["json", "serde"] as const;
export type Loader = (typeof LOADERS)[number];

/** What one place says of a file. A setting that it leaves to weaker layers is undefined. */
export interface Layer {
  /** The URI of the file that it comes from, and the part of that file. */
  source?: { file: string; part?: string };
  /** One level of indentation. */
  indent?: string;
  /** Spaces, however many. */
  usesSpaces?: true;
  tabWidth?: number;
  /** Null for no limit. */
  lineWidth?: number | null;
  trailingCommas?: boolean;
  lineEnding?: string;
  severities?: Severities;
  loader?: Loader;
}

const DEFAULT_INDENT = "  ";
const DEFAULT_TAB_WIDTH = 4;

/** The strongest layer that has a setting. */
export function layerWith(layers: Layer[], setting: keyof Layer): Layer | undefined {
  const index = layers.findIndex((layer) => layer[setting] !== undefined);
  const isOverruled = setting === "indent" && layers[index]?.indent === "\t" && layers.slice(0, index).some(usesSpaces);
  return isOverruled ? undefined : layers[index];
}

const usesSpaces = (layer: Layer) => layer.usesSpaces;

export function formatOptionsOf(layers: Layer[]) {
  const indenting = layerWith(layers, "indent");
  const indent = indenting?.indent ?? DEFAULT_INDENT;
  // The editor's tab width counts only with its indentation, or it would break other lines than the commands do.
  const measuring = layers.filter((layer) => layer.source || layer === indenting);
  return {
    indent,
    tabSize: layerWith(measuring, "tabWidth")?.tabWidth ?? (indent === "\t" ? DEFAULT_TAB_WIDTH : indent.length),
    lineWidth: layerWith(layers, "lineWidth")?.lineWidth ?? undefined,
    trailingCommas: layerWith(layers, "trailingCommas")?.trailingCommas ?? true,
    eol: layerWith(layers, "lineEnding")?.lineEnding,
  };
}

export function severitiesOf(layers: Layer[]): Severities {
  // serde_duper refuses a file that starts with one.
  const ofLoader = layerWith(layers, "loader")?.loader === "serde" ? { "byte-order-mark": "warning" } : {};
  return Object.assign(ofLoader, ...layers.map(({ severities }) => severities).reverse());
}
