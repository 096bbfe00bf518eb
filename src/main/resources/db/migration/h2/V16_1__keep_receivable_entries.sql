-- A rebill or a credit has the period of an earlier bill.
alter table receivable_bill drop primary key;
create trigger keep_receivable_bill before update, delete on receivable_bill call 'org.tariffdesk.store.AppendOnly';
create trigger keep_receivable_entry before update, delete on receivable_entry call 'org.tariffdesk.store.AppendOnly';
