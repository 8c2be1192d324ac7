// The files that only the editor can read: all of them in a browser, and those of a virtual workspace under Node.
import { type Connection, ErrorCodes, type ResponseError } from "vscode-languageserver";
import { MAX_SCHEMA_BYTES, onDisk, type SchemaHost, TOO_LARGE } from "../../service/index.js";

const FIRST_ANSWER_MS = 3000;

/** Every document asks after its configuration, so an editor that never answers must count as having no files. */
function unlessSilent(stamp: SchemaHost["stamp"]): SchemaHost["stamp"] {
  let hasAnswered = false;
  let silence: Promise<string> | undefined;
  return (uri) => {
    const answer = stamp(uri).finally(() => {
      hasAnswered = true;
    });
    silence ??= new Promise((giveUp) => setTimeout(giveUp, FIRST_ANSWER_MS, "missing"));
    return hasAnswered ? answer : Promise.race([answer, silence]);
  };
}

export function withClientFiles(own: SchemaHost | undefined, connection: Connection): SchemaHost {
  const client: SchemaHost = {
    async read(uri) {
      const bytes = await connection.sendRequest<ArrayLike<number>>("duper/readFile", { uri }).catch(unreadable);
      if (bytes.length > MAX_SCHEMA_BYTES) throw new Error(TOO_LARGE);
      return new Uint8Array(bytes);
    },
    stamp: unlessSilent((uri) => connection.sendRequest<string>("duper/stampFile", { uri }).catch(() => "missing")),
    list: (uri) => connection.sendRequest<string[]>("duper/listFolder", { uri }).catch(() => []),
  };
  if (!own) return client;
  const hostOf = (uri: string) => (onDisk(uri).startsWith("file:") ? own : client);
  return {
    ...own,
    read: (uri) => hostOf(uri).read(onDisk(uri)),
    stamp: (uri) => hostOf(uri).stamp(onDisk(uri)),
    list: async (uri) => (await hostOf(uri).list?.(onDisk(uri))) ?? [],
  };
}

function unreadable(error: ResponseError): never {
  throw error.code === ErrorCodes.MethodNotFound ? new Error("only files and HTTP addresses can be read") : error;
}
