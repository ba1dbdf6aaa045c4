import type { Field, JsonSchema } from '../../../models/forms/field.js';
import { INTEGER, TEXT } from '../fields.js';
import type { Declared } from '../input.js';
import type { Description } from '../resource.js';

/** Words a field's label and hint. */
export type Explain = (field: Field<unknown>) => string;

export const PROBLEM: JsonSchema = {
  type: 'object',
  required: ['type', 'title', 'status', 'detail'],
  additionalProperties: false,
  properties: {
    type: TEXT,
    title: TEXT,
    status: INTEGER,
    detail: TEXT,
    errors: { type: 'object', additionalProperties: TEXT, description: 'Messages by field' },
    request_id: { ...TEXT, description: 'Finds the fault in the log' },
  },
};

export function ref(name: string): object {
  return { $ref: `#/components/schemas/${name}` };
}

export function schemasOf(resource: Description, explain: Explain): Record<string, JsonSchema> {
  const { name, fields, newFields, readOnly, isUploaded } = resource;
  const properties = (declared: Declared, shape: (json: JsonSchema) => JsonSchema) =>
    mapValues(declared, (field) => ({ description: explain(field), ...shape(field.json) }));
  const required = Object.keys(newFields).filter((key) => newFields[key]?.required);
  const file = { type: 'string', contentMediaType: 'application/octet-stream' };
  return {
    [name]: exactly({
      ...mapValues(readOnly, (json) => ({ ...json, readOnly: true })),
      ...properties(fields, asShown),
    }),
    [`${name}List`]: exactly({
      items: { type: 'array', items: ref(name) },
      page: INTEGER,
      per_page: INTEGER,
      total: INTEGER,
      total_pages: INTEGER,
    }),
    [`New${name}`]: {
      type: 'object',
      required: isUploaded ? ['file', ...required] : required,
      properties: { ...(isUploaded && { file }), ...properties(newFields, asTaken) },
    },
    [`${name}Changes`]: { type: 'object', properties: properties(fields, asTaken) },
  };
}

/** Without limits, since an import keeps what a form would refuse. */
function asShown(json: JsonSchema): JsonSchema {
  return { ...json, minLength: undefined, maxLength: undefined, maxItems: undefined };
}

function asTaken(json: JsonSchema): JsonSchema {
  return json.type === 'array' ? { ...json, type: ['array', 'string'] } : json;
}

function exactly(properties: Record<string, object>): JsonSchema {
  const required = Object.keys(properties);
  return { type: 'object', required, additionalProperties: false, properties };
}

function mapValues<From, To>(record: Record<string, From>, map: (value: From) => To) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}
