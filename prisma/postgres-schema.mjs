/**
 * PostgreSQL has the same schema under another provider, and a client of its own.
 * @param {string} schema
 */
export const forPostgres = (schema) =>
  schema.replace('"sqlite"', '"postgresql"').replace("database/generated", "database/postgres/generated");
