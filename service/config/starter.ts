/** What `duper init` writes. It changes no setting, so no file of the project fails for it. */
export const STARTER_CONFIG = `// Settings for the Duper files in this folder and below it, in editors and in CI.
{
  // Each Port(…) in any file must fit the JSON Schema that is given for Port.
  types: {
    // Port: {type: "integer", minimum: 1, maximum: 65535},
  },
  // The schema of whole files, by a glob.
  schemas: {
    // "config/*.duper": "schemas/server.schema.duper",
  },
  // What duper check and duper fmt pass over, beside what git ignores.
  exclude: [],
}
`;
