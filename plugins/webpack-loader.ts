import { type Compile, framesOf } from "./compile.js";

interface LoaderContext {
  resourcePath: string;
  getOptions(): { compile: Compile };
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
}

/** Without this, webpack prints our own stack below the message. */
const withoutStack = (message: string) => Object.assign(new Error(message), { hideStack: true, stack: "" });

export default async function load(this: LoaderContext): Promise<string> {
  const { code, errors, warnings, dependencies } = await this.getOptions().compile(this.resourcePath);
  for (const { path, exists } of dependencies) {
    if (exists) this.addDependency(path);
    else this.addMissingDependency(path);
  }
  for (const { frame } of warnings) this.emitWarning(withoutStack(frame));
  if (code === undefined) throw withoutStack(framesOf(errors));
  return code;
}
