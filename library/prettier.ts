// `duper-tools/prettier` where there are no files, and so only the default settings.
import type { Plugin } from "prettier";
import { pluginFor } from "./plugin.js";

const plugin: Plugin = pluginFor();
export const { languages, parsers, printers } = plugin;
export default plugin;
