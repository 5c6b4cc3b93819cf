-- The database of the example of release 8378bea, after an invoice was finalised, the numbering was changed, and a few rows were added.
-- Made by `pg_dump --no-owner --no-privileges --inserts --rows-per-insert 100`, less its comments and psql commands. Never edit it.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA friendly_example;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE friendly_example.accounts (
    id text NOT NULL,
    slug text,
    name text NOT NULL
);
CREATE TABLE friendly_example.accounts_slug_counters (
    base text NOT NULL,
    last integer NOT NULL
);
CREATE TABLE friendly_example.accounts_slug_history (
    value text NOT NULL,
    row_id text NOT NULL,
    base text,
    chosen boolean DEFAULT false NOT NULL,
    retired_at timestamp with time zone
);
CREATE TABLE friendly_example.handles_namespace_claims (
    value text NOT NULL,
    member text NOT NULL,
    token uuid DEFAULT gen_random_uuid() NOT NULL,
    previous uuid
);
CREATE TABLE friendly_example.handles_namespace_counters (
    base text NOT NULL,
    last integer NOT NULL
);
CREATE TABLE friendly_example.invoices (
    id integer NOT NULL,
    account_id text NOT NULL,
    customer text NOT NULL,
    cents integer NOT NULL,
    code text,
    number integer,
    number_label text,
    number_period text
);
CREATE SEQUENCE friendly_example.invoices_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE friendly_example.invoices_id_seq OWNED BY friendly_example.invoices.id;
CREATE TABLE friendly_example.invoices_number_counters (
    account_id text NOT NULL,
    period text NOT NULL,
    first bigint NOT NULL,
    last bigint NOT NULL,
    prefix text,
    pad integer,
    skipped_from bigint,
    skipped_to bigint,
    friendly_id uuid DEFAULT gen_random_uuid() NOT NULL,
    CONSTRAINT invoices_number_counters_fits_integer CHECK ((last <= 2147483647))
);
CREATE TABLE friendly_example.people (
    id integer NOT NULL,
    account_id text NOT NULL,
    name text NOT NULL,
    slug text
);
CREATE SEQUENCE friendly_example.people_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE friendly_example.people_id_seq OWNED BY friendly_example.people.id;
CREATE TABLE friendly_example.people_slug_counters (
    base text NOT NULL,
    last integer NOT NULL
);
CREATE TABLE friendly_example.people_slug_history (
    value text NOT NULL,
    row_id integer NOT NULL,
    base text,
    chosen boolean DEFAULT false NOT NULL,
    retired_at timestamp with time zone
);
CREATE TABLE friendly_example.posts (
    id integer NOT NULL,
    account_id text NOT NULL,
    title text NOT NULL,
    slug text,
    code text GENERATED ALWAYS AS ((((((('POST-'::text || substr('PZ4SD6GCT92B1K0H7NE5FMYQJWV8XA3R'::text, ((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) / 32) % (32)::bigint))::integer + 1), 1)) || substr('PZ4SD6GCT92B1K0H7NE5FMYQJWV8XA3R'::text, (((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (32)::bigint))::integer + 1), 1)) || substr('PZ4SD6GCT92B1K0H7NE5FMYQJWV8XA3R'::text, ((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) + ((((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 981577596) + 1261696649) % (2147483647)::bigint) # (694995776)::bigint) * 1562293371) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) / 1024) % (32)::bigint))::integer + 1), 1)) || substr('PZ4SD6GCT92B1K0H7NE5FMYQJWV8XA3R'::text, ((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) + ((((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 981577596) + 1261696649) % (2147483647)::bigint) # (694995776)::bigint) * 1562293371) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) / 32) % (32)::bigint))::integer + 1), 1)) || substr('PZ4SD6GCT92B1K0H7NE5FMYQJWV8XA3R'::text, (((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) + ((((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 981577596) + 1261696649) % (2147483647)::bigint) # (694995776)::bigint) * 1562293371) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (32)::bigint))::integer + 1), 1)) || substr('PZ4SD6GCT92B1K0H7NE5FMYQJWV8XA3R'::text, ((((32 - (((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) + ((((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 981577596) + 1261696649) % (2147483647)::bigint) # (694995776)::bigint) * 1562293371) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (32)::bigint) * 3) + (((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) + ((((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 981577596) + 1261696649) % (2147483647)::bigint) # (694995776)::bigint) * 1562293371) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) / 32) % (32)::bigint) * 1)) + (((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) + ((((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 981577596) + 1261696649) % (2147483647)::bigint) # (694995776)::bigint) * 1562293371) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) / 1024) % (32)::bigint) * 3)) + ((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (32)::bigint) * 1)) + (((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) + ((((((((((((id)::bigint % (32768)::bigint) + ((((((((((((id)::bigint / 32768) + ((((((((((id)::bigint % (32768)::bigint) % (2147483647)::bigint) * 1593437942) + 1317664754) % (2147483647)::bigint) # (556213093)::bigint) * 860042723) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) % (2147483647)::bigint) * 1554681881) + 1202687872) % (2147483647)::bigint) # (674213911)::bigint) * 1454089458) % (2147483629)::bigint) % (32768)::bigint)) % (32768)::bigint) % (2147483647)::bigint) * 669899260) + 789403378) % (2147483647)::bigint) # (897650008)::bigint) * 1031698745) % (2147483629)::bigint) % (1024)::bigint)) % (1024)::bigint) / 32) % (32)::bigint) * 3)) % (32)::bigint)) % (32)::bigint))::integer + 1), 1))) STORED,
    CONSTRAINT posts_code_negative_source CHECK ((id >= 0)),
    CONSTRAINT posts_code_past_capacity CHECK ((id < 33554432))
);
CREATE SEQUENCE friendly_example.posts_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE friendly_example.posts_id_seq OWNED BY friendly_example.posts.id;
CREATE TABLE friendly_example.posts_slug_counters (
    account_id text NOT NULL,
    base text NOT NULL,
    last integer NOT NULL,
    friendly_id uuid DEFAULT gen_random_uuid() NOT NULL
);
CREATE TABLE friendly_example.posts_slug_history (
    account_id text NOT NULL,
    value text NOT NULL,
    row_id integer NOT NULL,
    base text,
    chosen boolean DEFAULT false NOT NULL,
    retired_at timestamp with time zone,
    friendly_id uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY friendly_example.invoices ALTER COLUMN id SET DEFAULT nextval('friendly_example.invoices_id_seq'::regclass);
ALTER TABLE ONLY friendly_example.people ALTER COLUMN id SET DEFAULT nextval('friendly_example.people_id_seq'::regclass);
ALTER TABLE ONLY friendly_example.posts ALTER COLUMN id SET DEFAULT nextval('friendly_example.posts_id_seq'::regclass);
INSERT INTO friendly_example.accounts VALUES
	('ORG-1B0EEB', 'acme', 'Acme'),
	('ORG-DC2D14', 'cafe-zurich', 'Café Zürich');
INSERT INTO friendly_example.accounts_slug_history VALUES
	('acme', 'ORG-1B0EEB', 'acme', false, NULL),
	('cafe-zurich', 'ORG-DC2D14', 'cafe-zurich', false, NULL);
INSERT INTO friendly_example.handles_namespace_claims VALUES
	('acme', 'friendly_example.accounts_slug_history', '32e7cc1d-7f79-4df3-84fe-27582b54dd27', NULL),
	('cafe-zurich', 'friendly_example.accounts_slug_history', 'e9455ce4-e8ef-4e68-84d8-c8ac9b904714', NULL),
	('ada-lovelace', 'friendly_example.people_slug_history', 'e54ed555-37fd-468a-9cbd-63b79b69bdcc', NULL),
	('grace', 'friendly_example.people_slug_history', '4205c1d2-e3ae-47d6-b765-e5f0164e56a2', NULL);
INSERT INTO friendly_example.handles_namespace_counters VALUES
	('acme', 1),
	('cafe-zurich', 1),
	('ada-lovelace', 1);
INSERT INTO friendly_example.invoices VALUES
	(2, 'ORG-DC2D14', 'Northern Paper', 125000, 'DOC-AV4ZV84B', NULL, NULL, NULL),
	(1, 'ORG-1B0EEB', 'Northern Paper', 125000, 'DOC-N9MMMQXF', 1, 'INV-2027-0001', '2027'),
	(3, 'ORG-1B0EEB', 'Old draft', 300, 'DOC-65E9KPSJ', NULL, NULL, NULL);
INSERT INTO friendly_example.invoices_number_counters VALUES
	('ORG-DC2D14', '', 1, 0, 'INV', NULL, NULL, NULL, 'b6e5f78a-3597-4e29-b53c-bfdee29c9d09'),
	('ORG-1B0EEB', '2027~2~16', 1, 0, NULL, NULL, NULL, NULL, 'e1d01ba8-39f2-4451-9ae7-d133bdaa1237'),
	('ORG-1B0EEB', '', 1, 0, 'AC', NULL, NULL, NULL, '822b22a0-c120-43e5-a6c9-1b5f3eadfc7a'),
	('ORG-1B0EEB', '2027', 1, 16, 'AC', NULL, 1, 16, '3131f7e7-0cc2-4588-9698-3f02991fe70c');
INSERT INTO friendly_example.people VALUES
	(1, 'ORG-1B0EEB', 'Ada Lovelace', 'ada-lovelace'),
	(2, 'ORG-1B0EEB', 'Grace', 'grace');
INSERT INTO friendly_example.people_slug_history VALUES
	('ada-lovelace', 1, 'ada-lovelace', false, NULL),
	('grace', 2, 'grace', false, NULL);
INSERT INTO friendly_example.posts VALUES
	(2, 'ORG-1B0EEB', 'Release notes', 'release-notes', DEFAULT),
	(3, 'ORG-1B0EEB', 'Release notes', 'release-notes--2', DEFAULT),
	(4, 'ORG-1B0EEB', 'Crème brûlée for 20', 'creme-brulee-for-20', DEFAULT),
	(5, 'ORG-DC2D14', 'Hello, world!', 'hello-world', DEFAULT),
	(6, 'ORG-DC2D14', 'Release notes', 'release-notes', DEFAULT),
	(7, 'ORG-DC2D14', 'Release notes', 'release-notes--2', DEFAULT),
	(8, 'ORG-DC2D14', 'Crème brûlée for 20', 'creme-brulee-for-20', DEFAULT),
	(1, 'ORG-1B0EEB', 'Renamed', 'renamed', DEFAULT),
	(9, 'ORG-1B0EEB', 'Mine', 'own', DEFAULT);
INSERT INTO friendly_example.posts_slug_counters VALUES
	('ORG-1B0EEB', 'creme-brulee-for-20', 1, 'ea490b36-1450-4ac0-9d95-0d6569c45489'),
	('ORG-1B0EEB', 'hello-world', 1, 'aa472db5-12ae-4710-9d97-3ba1ef7aa0e0'),
	('ORG-1B0EEB', 'release-notes', 2, '70302bd5-e424-4bed-96b4-003687f3d607'),
	('ORG-DC2D14', 'creme-brulee-for-20', 1, '81bdcc4c-fe59-48e7-b48e-d368d133204e'),
	('ORG-DC2D14', 'hello-world', 1, 'c841926b-78f2-42c9-8bbc-0833ad3c4ad0'),
	('ORG-DC2D14', 'release-notes', 2, '232157fa-1820-41f9-9f2d-7a78f5b4d5cd'),
	('ORG-1B0EEB', 'renamed', 1, '615dbb5b-f48f-463d-a48e-93dc9c1af581');
INSERT INTO friendly_example.posts_slug_history VALUES
	('ORG-1B0EEB', 'release-notes', 2, 'release-notes', false, NULL, 'dee1e401-9bda-4490-a9d3-788a00000002'),
	('ORG-1B0EEB', 'release-notes--2', 3, 'release-notes', false, NULL, 'dee1e401-9bda-4490-a9d3-788a00000003'),
	('ORG-1B0EEB', 'creme-brulee-for-20', 4, 'creme-brulee-for-20', false, NULL, 'dee1e401-9bda-4490-a9d3-788a00000004'),
	('ORG-DC2D14', 'hello-world', 5, 'hello-world', false, NULL, '9db4d7b3-c0a9-4cd5-8749-f9e400000001'),
	('ORG-DC2D14', 'release-notes', 6, 'release-notes', false, NULL, '9db4d7b3-c0a9-4cd5-8749-f9e400000002'),
	('ORG-DC2D14', 'release-notes--2', 7, 'release-notes', false, NULL, '9db4d7b3-c0a9-4cd5-8749-f9e400000003'),
	('ORG-DC2D14', 'creme-brulee-for-20', 8, 'creme-brulee-for-20', false, NULL, '9db4d7b3-c0a9-4cd5-8749-f9e400000004'),
	('ORG-1B0EEB', 'hello-world', 1, 'hello-world', false, '2027-01-02 15:47:13.635897+00', 'dee1e401-9bda-4490-a9d3-788a00000001'),
	('ORG-1B0EEB', 'renamed', 1, 'renamed', false, NULL, '92e5f7c9-a926-40e6-9c06-c48e32faafcf'),
	('ORG-1B0EEB', 'own', 9, 'own', true, NULL, '0bbc40b2-91ba-4415-9bf2-ac8e0a866d24');
SELECT pg_catalog.setval('friendly_example.invoices_id_seq', 3, true);
SELECT pg_catalog.setval('friendly_example.people_id_seq', 2, true);
SELECT pg_catalog.setval('friendly_example.posts_id_seq', 9, true);
ALTER TABLE ONLY friendly_example.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY friendly_example.accounts_slug_counters
    ADD CONSTRAINT accounts_slug_counters_pkey PRIMARY KEY (base);
ALTER TABLE ONLY friendly_example.accounts_slug_history
    ADD CONSTRAINT accounts_slug_history_pkey PRIMARY KEY (value);
ALTER TABLE ONLY friendly_example.handles_namespace_claims
    ADD CONSTRAINT handles_namespace_claims_pkey PRIMARY KEY (value);
ALTER TABLE ONLY friendly_example.handles_namespace_counters
    ADD CONSTRAINT handles_namespace_counters_pkey PRIMARY KEY (base);
ALTER TABLE ONLY friendly_example.invoices_number_counters
    ADD CONSTRAINT invoices_number_counters_pkey PRIMARY KEY (friendly_id);
ALTER TABLE ONLY friendly_example.invoices
    ADD CONSTRAINT invoices_pkey PRIMARY KEY (id);
ALTER TABLE ONLY friendly_example.people
    ADD CONSTRAINT people_pkey PRIMARY KEY (id);
ALTER TABLE ONLY friendly_example.people_slug_counters
    ADD CONSTRAINT people_slug_counters_pkey PRIMARY KEY (base);
ALTER TABLE ONLY friendly_example.people_slug_history
    ADD CONSTRAINT people_slug_history_pkey PRIMARY KEY (value);
ALTER TABLE ONLY friendly_example.posts
    ADD CONSTRAINT posts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY friendly_example.posts_slug_counters
    ADD CONSTRAINT posts_slug_counters_pkey PRIMARY KEY (friendly_id);
ALTER TABLE ONLY friendly_example.posts_slug_history
    ADD CONSTRAINT posts_slug_history_pkey PRIMARY KEY (friendly_id);
CREATE UNIQUE INDEX accounts_slug_friendly ON friendly_example.accounts USING btree (slug);
CREATE INDEX accounts_slug_history_row ON friendly_example.accounts_slug_history USING btree (row_id);
CREATE UNIQUE INDEX invoices_account_id_number_label_friendly ON friendly_example.invoices USING btree (account_id, number_label);
CREATE UNIQUE INDEX invoices_account_id_number_period_number_friendly ON friendly_example.invoices USING btree (account_id, number_period, number);
CREATE UNIQUE INDEX invoices_code_friendly ON friendly_example.invoices USING btree (code);
CREATE UNIQUE INDEX invoices_number_counters_key ON friendly_example.invoices_number_counters USING btree (account_id, period);
CREATE UNIQUE INDEX people_slug_friendly ON friendly_example.people USING btree (slug);
CREATE INDEX people_slug_history_row ON friendly_example.people_slug_history USING btree (row_id);
CREATE UNIQUE INDEX posts_account_id_slug_friendly ON friendly_example.posts USING btree (account_id, slug);
CREATE UNIQUE INDEX posts_code_friendly ON friendly_example.posts USING btree (code);
CREATE UNIQUE INDEX posts_slug_counters_key ON friendly_example.posts_slug_counters USING btree (account_id, base);
CREATE UNIQUE INDEX posts_slug_history_key ON friendly_example.posts_slug_history USING btree (account_id, value);
CREATE INDEX posts_slug_history_row ON friendly_example.posts_slug_history USING btree (row_id);
ALTER TABLE ONLY friendly_example.accounts_slug_history
    ADD CONSTRAINT accounts_slug_history_fk FOREIGN KEY (row_id) REFERENCES friendly_example.accounts(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY friendly_example.invoices
    ADD CONSTRAINT invoices_account_id_accounts_id_fk FOREIGN KEY (account_id) REFERENCES friendly_example.accounts(id);
ALTER TABLE ONLY friendly_example.people
    ADD CONSTRAINT people_account_id_accounts_id_fk FOREIGN KEY (account_id) REFERENCES friendly_example.accounts(id);
ALTER TABLE ONLY friendly_example.people_slug_history
    ADD CONSTRAINT people_slug_history_fk FOREIGN KEY (row_id) REFERENCES friendly_example.people(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY friendly_example.posts
    ADD CONSTRAINT posts_account_id_accounts_id_fk FOREIGN KEY (account_id) REFERENCES friendly_example.accounts(id);
ALTER TABLE ONLY friendly_example.posts_slug_history
    ADD CONSTRAINT posts_slug_history_fk FOREIGN KEY (row_id) REFERENCES friendly_example.posts(id) ON UPDATE CASCADE ON DELETE CASCADE;
