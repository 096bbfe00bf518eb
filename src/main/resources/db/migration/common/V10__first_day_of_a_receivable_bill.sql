-- Null where the supplier did not state the first day.
alter table receivable_bill add column service_from date;
