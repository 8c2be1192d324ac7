// The keywords that tell of a value, and fail none. Those from `deprecationMessage` on are VS Code's.
import { ANY, BOOLEAN, type Keywords, LIST, STRING } from "./keyword.js";

export const ANNOTATIONS = {
  title: { meaning: "A short name for the value.", takes: STRING },
  description: { meaning: "What the value is for. Hover and completion show it.", takes: STRING },
  default: { meaning: "The value that counts if none is given. Completion starts from it.", takes: ANY },
  examples: { meaning: "Values that completion offers.", takes: LIST },
  deprecated: {
    meaning: "If true, the value gets a warning, and completion leaves it out.",
    // Published schemas give the reason here.
    takes: { ...BOOLEAN, fits: (value) => BOOLEAN.fits(value) || STRING.fits(value) },
  },
  deprecationMessage: { meaning: "Marks the value as deprecated, in these words.", takes: STRING },
  markdownDescription: { meaning: "The description, in Markdown.", takes: STRING },
  enumDescriptions: { meaning: "What each value under enum means, in the same order.", takes: LIST },
  markdownEnumDescriptions: { meaning: "The same as enumDescriptions, in Markdown.", takes: LIST },
  defaultSnippets: { meaning: "Snippets that completion offers, each with a label and a body.", takes: ANY },
  doNotSuggest: { meaning: "If true, completion leaves the value out.", takes: BOOLEAN },
  errorMessage: { meaning: "The message for a value that fails, or an object with one for each keyword.", takes: ANY },
  patternErrorMessage: { meaning: "The message for a string that fails the pattern or the format.", takes: STRING },
} satisfies Keywords;
