export interface PluginOptions {
  /** Schemas may be downloaded from these too, as with `duper check --trust-host`. */
  trustedHosts?: string[];
}
