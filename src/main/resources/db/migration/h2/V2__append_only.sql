-- The record can be added to and never changed, whatever the code above it does.
create trigger keep_audit_entry before update, delete on audit_entry call 'org.tariffdesk.store.AppendOnly';
create trigger keep_table_content before update, delete on table_content call 'org.tariffdesk.store.AppendOnly';
create trigger keep_edition_table before update, delete on edition_table call 'org.tariffdesk.store.AppendOnly';
create trigger keep_rulebook_version before update, delete on rulebook_version call 'org.tariffdesk.store.AppendOnly';
create trigger keep_decision before update, delete on decision call 'org.tariffdesk.store.AppendOnly';
create trigger keep_decision_file before update, delete on decision_file call 'org.tariffdesk.store.AppendOnly';
