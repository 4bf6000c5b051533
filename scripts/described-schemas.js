// The JSON Schemas of a job and a plan, from the definitions that check them at run time.
const { toJsonSchema } = require("@valibot/to-json-schema");
const { jobSchema, planSchema } = require("tsx/cjs/api").require("../src/model/schema.ts", __filename);
const DESCRIPTIONS = require("./schema-descriptions.js");

/** They name no dialect, since they are valid both in draft 7, which Fastify reads, and in 2020-12, as OpenAPI 3.1 asks. */
function schemaOf(name, definition) {
  const { $schema: _, ...shape } = toJsonSchema(definition);
  return { title: `cutstock ${name}`, description: descriptionOf("", name), ...described(shape, name) };
}

/** Gives each field its description. `path` is that of the value, without indexes: `plan.patterns.cuts`. */
function described(schema, path) {
  if (schema.items) return { ...schema, items: described(schema.items, path) };
  if (schema.oneOf) return { ...schema, oneOf: schema.oneOf.map((option) => described(option, path)) };
  if (schema.anyOf) return { ...schema, anyOf: schema.anyOf.map((option) => described(option, path)) };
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

module.exports = { job: schemaOf("job", jobSchema), plan: schemaOf("plan", planSchema), described, mapValues };
