alter table population add column estimated boolean default false not null;
