// The build replaces these imports with ones that run only when a text first needs them.
import * as javascriptModule from "js-tokens";
import * as yamlModule from "js-yaml";

export const javascript = () => javascriptModule;
export const yaml = () => yamlModule;
