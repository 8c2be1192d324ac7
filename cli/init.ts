import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CONFIG_NAME, STARTER_CONFIG } from "../service/index.js";
import { EXIT, fileTrouble, Reported, readArguments, UsageError } from "./command.js";
import { inert } from "./inert.js";
import { Project, pathOfUri } from "./project.js";

export const help = `Usage: duper init [FOLDER]

Writes a short, commented duper.config.duper in FOLDER, or in this one. It never replaces one that is there.

Exits with 0 on success, and 2 for wrong use, or if the file exists or cannot be written.
`;

export async function run(args: string[]): Promise<number> {
  const [folder = ".", another] = readArguments(args, {}).positionals;
  if (another !== undefined) throw new UsageError("Give one folder, not several.");
  const path = join(folder, CONFIG_NAME);
  const { file: above } = await new Project({}).settingsOf(path);
  try {
    // This flag refuses a link that leads nowhere too.
    writeFileSync(path, STARTER_CONFIG, { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") throw new Reported(`${path} exists, and is left as it is.`);
    return fileTrouble("write", path, error);
  }
  process.stderr.write(`Wrote ${inert(path)}. Declare a type or name a schema there, then run duper check.\n`);
  if (above && above.uri !== pathToFileURL(path).href)
    process.stderr.write(
      `It takes the place of ${inert(pathOfUri(above.uri))} here. To build on that file, add version: 2 and extends.\n`,
    );
  return EXIT.ok;
}
