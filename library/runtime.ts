// `duper-tools/runtime`: all that an imported .duper file needs when it runs. Built bundles import it, so it is promised for good.
export { temporalObject } from "../core/temporal/native.js";
