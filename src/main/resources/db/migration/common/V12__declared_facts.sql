-- A JSON object of the declared facts that were given, or null for none.
alter table account add column facts varchar;
