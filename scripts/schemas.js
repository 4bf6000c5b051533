// Writes the JSON Schemas of a job and a plan into dist/, from the definitions that check them at run time.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { toJsonSchema } = require("@valibot/to-json-schema");
const { jobSchema, planSchema } = require("tsx/cjs/api").require("../src/model/schema.ts", __filename);
const DESCRIPTIONS = require("./schema-descriptions.js");

// Fastify's validator converts a value to the type that a schema names: a cost of null becomes 0, and so does a
// quantity of " ". These guards come first and refuse what would change its meaning. They refuse no valid job.
// To that validator, null is the text "" and a boolean is its name.
const NO_FALSE_NUMBER = { not: { type: "string", pattern: "^\\s*($|true|false|0[bBoOxX])" } };
const GUARDS = {
  number: NO_FALSE_NUMBER,
  integer: NO_FALSE_NUMBER,
  string: { not: { enum: [null, true, false, [null], [true], [false]] } },
  boolean: { not: { enum: [null, [null]] } },
};

/** The same schema for validators that convert values and remove unknown keys, as Fastify's does by default. */
function guarded(schema) {
  if (schema.items) return { ...schema, items: guarded(schema.items) };
  if (schema.properties) {
    // With `false` here, an unknown key would be removed and the job accepted.
    return { ...schema, properties: mapValues(schema.properties, guarded), additionalProperties: { not: {} } };
  }
  return schema.enum ? schema : { allOf: [GUARDS[(schema.anyOf?.[0] ?? schema).type], schema] };
}

/** Gives each field its description. `path` is that of the value, without indexes: `plan.patterns.cuts`. */
function described(schema, path) {
  if (schema.items) return { ...schema, items: described(schema.items, path) };
  if (schema.oneOf) return { ...schema, oneOf: schema.oneOf.map((option) => described(option, path)) };
  if (!schema.properties) return schema;
  const field = (own, key) => ({ description: descriptionOf(path, key), ...described(own, `${path}.${key}`) });
  return { ...schema, properties: mapValues(schema.properties, field) };
}

function descriptionOf(path, key) {
  const description = DESCRIPTIONS[path]?.[key];
  if (description === undefined) throw new Error(`Describe ${path}.${key} in scripts/schema-descriptions.js.`);
  return description;
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

const SCHEMAS = { job: guarded(toJsonSchema(jobSchema)), plan: toJsonSchema(planSchema) };

// They name no dialect, since they are valid both in draft 7, which Fastify reads, and in 2020-12, as OpenAPI 3.1 asks.
for (const [name, { $schema: _, ...shape }] of Object.entries(SCHEMAS)) {
  const schema = { title: `cutstock ${name}`, description: descriptionOf("", name), ...described(shape, name) };
  writeFileSync(join(__dirname, "..", "dist", `${name}.schema.json`), `${JSON.stringify(schema, null, 2)}\n`);
}
