-- A rebill or a credit has the period of an earlier bill.
alter table receivable_bill drop constraint receivable_bill_pkey;
create trigger keep_receivable_bill before update or delete or truncate on receivable_bill execute function append_only();
create trigger keep_receivable_entry before update or delete or truncate on receivable_entry execute function append_only();
