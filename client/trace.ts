import { LogLevel, type LogOutputChannel, workspace } from "vscode";

const SETTING = "duper.trace.server";

/**
 * The language client ignores the trace setting until its channel's level is Trace, which an extension cannot set.
 * This view of the channel takes its level from the setting, so that the setting alone is enough.
 */
export function traceChannel(log: LogOutputChannel): LogOutputChannel {
  const level = () => (workspace.getConfiguration().get(SETTING) === "off" ? LogLevel.Info : LogLevel.Trace);
  return {
    ...log,
    logLevel: level(),
    onDidChangeLogLevel: (listener) =>
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SETTING) && listener(level())),
    trace: (message) => log.info(message),
  };
}
