import { CONFIG_NAME } from "../config/config-file.js";
import { STARTER_CONFIG } from "../config/starter.js";
import { type Feature, plainHandler } from "./shared/feature.js";

/** The file that `duper init` writes, for an editor's own command. */
export const starterFeature: Feature = {
  handlers: [plainHandler("duper/starterConfig", () => ({ name: CONFIG_NAME, text: STARTER_CONFIG }))],
};
