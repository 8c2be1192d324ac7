/** As in syntaxes/markdown.tmLanguage.json. */
const LANGUAGE = /^\s*duper(l?)(?=$|[\s:,{?])/i;
const IGNORED = /[\s,{]ignore(?=$|[\s,}])/i;

/** From the text after a fence's opening marks. Undefined for another language, and for a fence marked `ignore`. */
export function fenceLanguage(info: string): "duper" | "duperl" | undefined {
  const language = LANGUAGE.exec(info);
  if (!language || IGNORED.test(info.replace(/"[^"]*"|'[^']*'/g, ""))) return undefined;
  return language[1] ? "duperl" : "duper";
}
