-- A workpaper is worked again whenever it is opened. The hash of its first answer shows if a later release differs.
alter table workpaper add column answer_hash char(64);
