-- A row to lock while an edition is stored.
insert into job (name) values ('editions');

-- The build that worked out a run's chunks. Another build starts it afresh, so that their figures are not mixed.
alter table simulation add column build varchar;
