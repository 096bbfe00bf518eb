-- The record can be added to and never changed, whatever the code above it does.
create function append_only() returns trigger language plpgsql as $$
begin
    raise exception 'This table is append-only';
end
$$;

create trigger keep_audit_entry before update or delete or truncate on audit_entry execute function append_only();
create trigger keep_table_content before update or delete or truncate on table_content execute function append_only();
create trigger keep_edition_table before update or delete or truncate on edition_table execute function append_only();
create trigger keep_rulebook_version before update or delete or truncate on rulebook_version execute function append_only();
create trigger keep_decision before update or delete or truncate on decision execute function append_only();
create trigger keep_decision_file before update or delete or truncate on decision_file execute function append_only();
