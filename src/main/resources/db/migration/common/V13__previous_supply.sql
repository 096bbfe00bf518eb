-- What an imported account was on before, or null if that is not known.
alter table account add column previous_supply varchar;
