// The server's way to the files of a project that are not open.

import { fileURLToPath, pathToFileURL } from "node:url";
import type { Disk } from "../server/node.js";
import type { Service } from "../service/index.js";
import { reasonFor } from "./command.js";
import { readText } from "./source.js";
import { filesIn } from "./walk.js";
import { folderWatcher } from "./watch.js";

const watchFolders = folderWatcher();
const uriOf = (path: string) => pathToFileURL(path).href;

export const diskFor = (service: Service): Disk => ({
  async *filesIn(folder, { settingsOf, workspaceFolders, markdown, onPassedOver, onUnreadable }) {
    const found = filesIn(fileURLToPath(folder), {
      settingsOf: (path) => settingsOf(uriOf(path)),
      workingFolders: workspaceFolders.flatMap((uri) => (uri.startsWith("file:") ? fileURLToPath(uri) : [])),
      markdown,
      onPassedOver: (path, reason) => onPassedOver(uriOf(path), reason),
      onUnreadable: (path, error) => onUnreadable(uriOf(path), reasonFor(error)),
    });
    for await (const { path, settings } of found) yield { uri: uriOf(path), project: settings };
  },

  watch: (folders, onChange) =>
    watchFolders(
      folders.map((uri) => fileURLToPath(uri)),
      onChange,
    ),

  readText: (uri) => readText(service, fileURLToPath(uri)),
});
