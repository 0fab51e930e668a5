--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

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

--
-- Name: entries_balance(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.entries_balance() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF (SELECT COUNT(*) < 2 OR SUM(cents) <> 0 FROM postings WHERE entry = NEW.number) THEN RAISE EXCEPTION 'An entry must balance'; END IF; RETURN NEW; END $$;


--
-- Name: postings_come_first(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.postings_come_first() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF EXISTS (SELECT 1 FROM entries WHERE number = NEW.entry) THEN RAISE EXCEPTION 'Nothing in a book is changed or deleted'; END IF; RETURN NEW; END $$;


--
-- Name: refuse_change(); Type: FUNCTION; Schema: public; Owner: -
--

CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN IF true THEN RAISE EXCEPTION 'Nothing in a book is changed or deleted'; END IF; RETURN NEW; END $$;


SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: accounts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.accounts (
    record integer NOT NULL,
    "position" integer NOT NULL,
    code text NOT NULL,
    name text NOT NULL,
    type text NOT NULL,
    ferc text NOT NULL,
    ledger_number text NOT NULL
);


--
-- Name: alembic_version; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alembic_version (
    version_num character varying(32) NOT NULL
);


--
-- Name: entries; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.entries (
    number integer NOT NULL,
    record integer NOT NULL,
    date text NOT NULL,
    kind text NOT NULL,
    column_name text NOT NULL,
    memo text NOT NULL,
    cite text NOT NULL,
    reference text NOT NULL,
    source text NOT NULL,
    subject text NOT NULL,
    label text NOT NULL,
    reverses integer
);


--
-- Name: files; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.files (
    record integer NOT NULL,
    sha256 text NOT NULL,
    content bytea NOT NULL
);


--
-- Name: inputs; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.inputs (
    id integer NOT NULL,
    record integer NOT NULL,
    table_name text NOT NULL,
    month text NOT NULL,
    row_key text NOT NULL,
    cells text NOT NULL,
    sheet text NOT NULL,
    line integer NOT NULL
);


--
-- Name: postings; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.postings (
    entry integer NOT NULL,
    line integer NOT NULL,
    account text NOT NULL,
    cents bigint NOT NULL,
    memo text NOT NULL
);


--
-- Name: records; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.records (
    number integer NOT NULL,
    kind text NOT NULL,
    month text NOT NULL,
    at text NOT NULL,
    who text NOT NULL,
    summary text NOT NULL,
    reason text NOT NULL,
    detail text NOT NULL,
    file_name text NOT NULL,
    file_sha256 text NOT NULL,
    recipe integer NOT NULL,
    seal text NOT NULL
);


--
-- Name: superseded; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.superseded (
    input integer NOT NULL,
    record integer NOT NULL
);


--
-- Name: totals; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.totals (
    record integer NOT NULL,
    "position" integer NOT NULL,
    month text NOT NULL,
    account text NOT NULL,
    column_name text NOT NULL,
    cents bigint NOT NULL
);


--
-- Name: workings; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.workings (
    record integer NOT NULL,
    "position" integer NOT NULL,
    month text NOT NULL,
    steps text NOT NULL
);


--
-- Data for Name: accounts; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.accounts VALUES
	(3, 0, '142', 'Customer accounts receivable', 'asset', '142', ''),
	(3, 1, '164.1', 'Gas stored, current', 'asset', '164.1', ''),
	(3, 2, '173', 'Accrued utility revenues', 'asset', '173', ''),
	(3, 3, '182.3', 'Other regulatory assets', 'asset', '182.3', ''),
	(3, 4, '186', 'Miscellaneous deferred debits', 'asset', '186', ''),
	(3, 5, '190', 'Accumulated deferred income taxes', 'asset', '190', ''),
	(3, 6, '191', 'Unrecovered purchased gas costs', 'asset', '191', ''),
	(3, 7, '229', 'Accumulated provision for rate refunds', 'liability', '229', ''),
	(3, 8, '232', 'Accounts payable', 'liability', '232', ''),
	(3, 9, '253', 'Other deferred credits', 'liability', '253', ''),
	(3, 10, '254', 'Other regulatory liabilities', 'liability', '254', ''),
	(3, 11, '283', 'Accumulated deferred income taxes, other', 'liability', '283', ''),
	(3, 12, 'opening-balances', 'Opening balances', 'equity', '', ''),
	(3, 13, '407.4', 'Regulatory credits', 'income', '407.4', ''),
	(3, 14, '419', 'Interest and dividend income', 'income', '419', ''),
	(3, 15, '480', 'Residential sales', 'income', '480', ''),
	(3, 16, '481', 'Commercial and industrial sales', 'income', '481', ''),
	(3, 17, '489.3', 'Revenues from transportation of gas of others through distribution facilities', 'income', '489.3', ''),
	(3, 18, '495', 'Other gas revenues', 'income', '495', ''),
	(3, 19, '496', 'Provision for rate refunds', 'income', '496', ''),
	(3, 20, '407.3', 'Regulatory debits', 'expense', '407.3', ''),
	(3, 21, '426.5', 'Other deductions', 'expense', '426.5', ''),
	(3, 22, '431', 'Other interest expense', 'expense', '431', ''),
	(3, 23, '804', 'Natural gas city gate purchases', 'expense', '804', ''),
	(3, 24, '805.1', 'Purchased gas cost adjustments', 'expense', '805.1', ''),
	(3, 25, '808.1', 'Gas withdrawn from storage, debit', 'expense', '808.1', ''),
	(3, 26, '808.2', 'Gas delivered to storage, credit', 'expense', '808.2', ''),
	(3, 27, '858', 'Transmission and compression of gas by others', 'expense', '858', ''),
	(3, 28, '928', 'Regulatory commission expenses', 'expense', '928', ''),
	(3, 29, 'decoupling.small.deferral', 'decoupling.small, deferral', 'asset', '182.3', ''),
	(3, 30, 'decoupling.small.pending', 'decoupling.small, pending', 'asset', '182.3', ''),
	(3, 31, 'decoupling.small.amortization', 'decoupling.small, amortization', 'asset', '182.3', ''),
	(3, 32, 'decoupling.earnings.pending', 'decoupling.earnings, pending', 'liability', '229', ''),
	(3, 33, 'decoupling.earnings.amortization', 'decoupling.earnings, amortization', 'liability', '229', '');


--
-- Data for Name: alembic_version; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.alembic_version VALUES
	('1');


--
-- Data for Name: entries; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.entries VALUES
	(1, 3, '2024-12-31', 'opening', 'opening', 'decoupling.small: Opening balance, amortization', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'opening', NULL),
	(2, 3, '2025-01-31', 'deferral', 'deferred', 'decoupling.small: Deferral for January 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(3, 3, '2025-01-31', 'amortization', 'amortized', 'decoupling.small: Amortization for January 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(4, 3, '2025-01-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for January 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(5, 3, '2025-01-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for January 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(6, 4, '2025-02-28', 'deferral', 'deferred', 'decoupling.small: Deferral for February 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(7, 4, '2025-02-28', 'amortization', 'amortized', 'decoupling.small: Amortization for February 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(8, 4, '2025-02-28', 'interest', 'interest', 'decoupling.small: Interest on deferral for February 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(9, 4, '2025-02-28', 'interest', 'interest', 'decoupling.small: Interest on amortization for February 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(10, 5, '2025-03-31', 'deferral', 'deferred', 'decoupling.small: Deferral for March 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(11, 5, '2025-03-31', 'amortization', 'amortized', 'decoupling.small: Amortization for March 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(12, 5, '2025-03-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for March 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(13, 5, '2025-03-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for March 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(14, 6, '2025-04-30', 'deferral', 'deferred', 'decoupling.small: Deferral for April 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(15, 6, '2025-04-30', 'amortization', 'amortized', 'decoupling.small: Amortization for April 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(16, 6, '2025-04-30', 'interest', 'interest', 'decoupling.small: Interest on deferral for April 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(17, 6, '2025-04-30', 'interest', 'interest', 'decoupling.small: Interest on amortization for April 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(18, 7, '2025-05-31', 'deferral', 'deferred', 'decoupling.small: Deferral for May 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(19, 7, '2025-05-31', 'amortization', 'amortized', 'decoupling.small: Amortization for May 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(20, 7, '2025-05-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for May 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(21, 7, '2025-05-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for May 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(22, 8, '2025-06-30', 'deferral', 'deferred', 'decoupling.small: Deferral for June 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(23, 8, '2025-06-30', 'amortization', 'amortized', 'decoupling.small: Amortization for June 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(24, 8, '2025-06-30', 'interest', 'interest', 'decoupling.small: Interest on deferral for June 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(25, 8, '2025-06-30', 'interest', 'interest', 'decoupling.small: Interest on amortization for June 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(26, 9, '2025-07-15', 'manual', 'adjusted', 'Billing error at the Café Łódź', '', 'JE-1', 'entries.csv, row 2', '', '', NULL),
	(27, 9, '2025-07-20', 'manual', 'adjusted', 'Posted by mistake', '', 'JE-2', 'entries.csv, row 4', '', '', NULL),
	(28, 10, '2025-07-31', 'deferral', 'deferred', 'decoupling.small: Deferral for July 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(29, 10, '2025-07-31', 'amortization', 'amortized', 'decoupling.small: Amortization for July 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(30, 10, '2025-07-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for July 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(31, 10, '2025-07-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for July 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(32, 11, '2025-08-01', 'reversal', 'adjusted', 'Reverses entry 27 (Posted by mistake): Posted by mistake', '', '', '', '', '', 27),
	(33, 12, '2025-08-31', 'deferral', 'deferred', 'decoupling.small: Deferral for August 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(34, 12, '2025-08-31', 'amortization', 'amortized', 'decoupling.small: Amortization for August 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(35, 12, '2025-08-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for August 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(36, 12, '2025-08-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for August 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(37, 13, '2025-09-30', 'deferral', 'deferred', 'decoupling.small: Deferral for September 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(38, 13, '2025-09-30', 'amortization', 'amortized', 'decoupling.small: Amortization for September 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(39, 13, '2025-09-30', 'interest', 'interest', 'decoupling.small: Interest on deferral for September 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(40, 13, '2025-09-30', 'interest', 'interest', 'decoupling.small: Interest on amortization for September 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(41, 14, '2025-10-31', 'deferral', 'deferred', 'decoupling.small: Deferral for October 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(42, 14, '2025-10-31', 'amortization', 'amortized', 'decoupling.small: Amortization for October 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(43, 14, '2025-10-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for October 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(44, 14, '2025-10-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for October 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(45, 15, '2025-11-30', 'deferral', 'deferred', 'decoupling.small: Deferral for November 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(46, 15, '2025-11-30', 'amortization', 'amortized', 'decoupling.small: Amortization for November 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(47, 15, '2025-11-30', 'interest', 'interest', 'decoupling.small: Interest on deferral for November 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(48, 15, '2025-11-30', 'interest', 'interest', 'decoupling.small: Interest on amortization for November 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(49, 16, '2025-12-31', 'deferral', 'deferred', 'decoupling.small: Deferral for December 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(50, 16, '2025-12-31', 'amortization', 'amortized', 'decoupling.small: Amortization for December 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(51, 16, '2025-12-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for December 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(52, 16, '2025-12-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for December 2025', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(53, 19, '2026-01-01', 'year-end move', 'transferred', 'decoupling.small: Year ended 2025-12 moves to pending', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'year-end move before the correction', NULL),
	(54, 19, '2026-01-01', 'earnings deferral', 'deferred', 'decoupling.earnings: Earnings above the band (decoupling filing for 2025-12, docket UG-000000)', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.earnings.pending', 'earnings deferral before the correction', NULL),
	(55, 19, '2026-01-01', 'year-end move correction', 'adjusted', 'decoupling.small: Corrects the year-end move of 2026-01, for sales 2025-11 503 (row 2) from november.csv: November was rebilled', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'year-end move correction', NULL),
	(56, 19, '2026-01-01', 'deferral correction', 'adjusted', 'decoupling.small: Corrects the deferral of 2025-11, for sales 2025-11 503 (row 2) from november.csv: November was rebilled', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'deferral correction', NULL),
	(57, 19, '2026-01-01', 'interest correction', 'adjusted', 'decoupling.small: Corrects interest on deferral of 2025-11 to 2025-12, for sales 2025-11 503 (row 2) from november.csv: November was rebilled', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest correction against 419', NULL),
	(58, 19, '2026-01-31', 'deferral', 'deferred', 'decoupling.small: Deferral for January 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(59, 19, '2026-01-31', 'amortization', 'amortized', 'decoupling.small: Amortization for January 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(60, 19, '2026-01-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for January 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(61, 19, '2026-01-31', 'interest', 'interest', 'decoupling.small: Interest on pending for January 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'interest', NULL),
	(62, 19, '2026-01-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for January 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(63, 19, '2026-01-31', 'interest', 'interest', 'decoupling.earnings: Interest on pending for January 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.earnings.pending', 'interest', NULL),
	(64, 20, '2026-02-28', 'deferral', 'deferred', 'decoupling.small: Deferral for February 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(65, 20, '2026-02-28', 'amortization', 'amortized', 'decoupling.small: Amortization for February 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(66, 20, '2026-02-28', 'interest', 'interest', 'decoupling.small: Interest on deferral for February 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(67, 20, '2026-02-28', 'interest', 'interest', 'decoupling.small: Interest on pending for February 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'interest', NULL),
	(68, 20, '2026-02-28', 'interest', 'interest', 'decoupling.small: Interest on amortization for February 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(69, 20, '2026-02-28', 'interest', 'interest', 'decoupling.earnings: Interest on pending for February 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.earnings.pending', 'interest', NULL),
	(70, 22, '2026-03-31', 'deferral', 'deferred', 'decoupling.small: Deferral for March 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(71, 22, '2026-03-31', 'amortization', 'amortized', 'decoupling.small: Amortization for March 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(72, 22, '2026-03-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for March 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(73, 22, '2026-03-31', 'interest', 'interest', 'decoupling.small: Interest on pending for March 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'interest', NULL),
	(74, 22, '2026-03-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for March 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(75, 22, '2026-03-31', 'interest', 'interest', 'decoupling.earnings: Interest on pending for March 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.earnings.pending', 'interest', NULL),
	(76, 23, '2026-04-30', 'deferral', 'deferred', 'decoupling.small: Deferral for April 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(77, 23, '2026-04-30', 'amortization', 'amortized', 'decoupling.small: Amortization for April 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(78, 23, '2026-04-30', 'interest', 'interest', 'decoupling.small: Interest on deferral for April 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(79, 23, '2026-04-30', 'interest', 'interest', 'decoupling.small: Interest on pending for April 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'interest', NULL),
	(80, 23, '2026-04-30', 'interest', 'interest', 'decoupling.small: Interest on amortization for April 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(81, 23, '2026-04-30', 'interest', 'interest', 'decoupling.earnings: Interest on pending for April 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.earnings.pending', 'interest', NULL),
	(82, 26, '2026-05-01', 'move to rates', 'transferred', 'decoupling.small: Moves into rates (decoupling filing for 2025-12, docket UG-000000)', 'Cascade WN U-3, Rule 21; docket UG-000000', '', '', 'decoupling.small.amortization', 'move to rates', NULL),
	(83, 26, '2026-05-01', 'deferral correction', 'adjusted', 'decoupling.small: Corrects the deferral of 2026-02, for sales 2026-02 503 (row 2) from february.csv: Customers were recounted', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'deferral correction', NULL),
	(84, 26, '2026-05-01', 'interest correction', 'adjusted', 'decoupling.small: Corrects interest on deferral of 2026-02 to 2026-04, for sales 2026-02 503 (row 2) from february.csv: Customers were recounted', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest correction against 419', NULL),
	(85, 26, '2026-05-31', 'deferral', 'deferred', 'decoupling.small: Deferral for May 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'deferral', NULL),
	(86, 26, '2026-05-31', 'amortization', 'amortized', 'decoupling.small: Amortization for May 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small', 'amortization', NULL),
	(87, 26, '2026-05-31', 'interest', 'interest', 'decoupling.small: Interest on deferral for May 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.deferral', 'interest', NULL),
	(88, 26, '2026-05-31', 'interest', 'interest', 'decoupling.small: Interest on pending for May 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.pending', 'interest', NULL),
	(89, 26, '2026-05-31', 'interest', 'interest', 'decoupling.small: Interest on amortization for May 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.small.amortization', 'interest', NULL),
	(90, 26, '2026-05-31', 'interest', 'interest', 'decoupling.earnings: Interest on pending for May 2026', 'Cascade WN U-3, Rule 21', '', '', 'decoupling.earnings.pending', 'interest', NULL);


--
-- Data for Name: files; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.files VALUES
	(1, '574f24470ec255a2c0a81088c781cd4311665accdb048e14c0a141b6481c65ec', '\x6d6f6e74682c7363686564756c652c637573746f6d6572732c62696c6c65645f746865726d732c62696c6c65645f6d617267696e2c756e62696c6c65645f746865726d732c756e62696c6c65645f6d617267696e0a323032342d31322c3530332c3230333138332c31373633363133302c363837383039302e37362c363934333737362c323730383037322e34380a323032342d31322c3530342c32373439362c31343034333033342c353437363738332e31392c343237373338302c313636383137382e30330a323032352d30312c3530332c3230333137382c31363430343734392c363339373835322e30322c353033323238392c313936323539322e35320a323032352d30312c3530342c32373337392c31343238323530302c353537303137342e38322c343931363335352c313931373337382e33390a323032352d30322c3530332c3230333133332c31333831303135342c353338353935392e38382c343330323233382c313637373837322e37320a323032352d30322c3530342c32373336332c31313037343138302c343331383933302e33332c333937343434372c313535303033342e32350a323032352d30332c3530332c3230333334352c31313235393339372c343339313136342e37312c343233393539302c313635333434302e32330a323032352d30332c3530342c32373630312c393036393437372c333533373039362e30362c323938373838312c313136353237332e36330a323032352d30342c3530332c3230333333342c373533323139352c323933373535352e38382c323639363633352c313035313638372e36340a323032352d30342c3530342c32373434372c363031373436392c323334363831322e37352c323237383439302c3838383631312e31340a323032352d30352c3530332c3230333233382c353033363436312c313936343231392e37382c313831343639312c3730373732392e36360a323032352d30352c3530342c32373336372c343235313830382c313635383230352e32372c313332343937372c3531363734312e31310a323032352d30362c3530332c3230323435322c323636333330302c313033383638362e38342c3930393439382c3335343730342e31380a323032352d30362c3530342c32373337382c323235313231312c3837373937322e33322c3730323339312c3237333933322e33360a323032352d30372c3530332c3230323935312c323938333230392c313136333435312e33322c313031333832322c3339353339302e35310a323032352d30372c3530342c32373339302c323338313331332c3932383731312e39352c3931393332392c3335383533382e34320a323032352d30382c3530332c3230323830332c323136333835312c3834333930322e30342c3639393036332c3237323633342e33390a323032352d30382c3530342c32373633352c313736363739312c3638393034382e35372c3636313233392c3235373838332e30380a323032352d30392c3530332c3230333932322c333637343735382c313433333135352e37392c313337343236372c3533353936342e32310a323032352d30392c3530342c32373539392c333137383434362c313233393539332e38382c313139363635312c3436363639332e39330a323032352d31302c3530332c3230323431352c373538373232382c323935393031382e37392c323735373934312c313037353539362e38370a323032352d31302c3530342c32373530322c363539313733302c323537303737342e38302c323234313734352c3837343238302e33360a323032352d31312c3530332c3230323938372c31333339383638362c353232353438372e34342c343134303830382c313631343931352e30370a323032352d31312c3530342c32373430342c31313232353139372c343337373832362e39322c343430323939312c313731373136362e36340a323032352d31322c3530332c3230333434342c31363635383337362c363439363736362e38312c363038383531342c323337343532302e33360a323032352d31322c3530342c32373539302c31343434303430322c353633313735362e36322c353231303937352c323033323238302e32310a323032362d30312c3530332c3230323134362c31363632383539302c363438353134392e39362c363530393934372c323533383837392e34390a323032362d30312c3530342c32373530392c31343334313837322c353539333332392e39322c343630343239332c313739353637342e31330a323032362d30322c3530332c3230323033302c31333834343335342c353339393239382e31382c343236343133362c313636333031332e32320a323032362d30322c3530342c32373537382c31313430363837342c343434383638302e39332c343432333833392c313732353239372e32380a323032362d30332c3530332c3230323536352c31313835353431352c343632333631312e37372c333934373938312c313533393731322e35330a323032362d30332c3530342c32373431342c393830363737372c333832343634332e31302c333737393439372c313437343030332e36370a323032362d30342c3530332c3230323936392c373231373139332c323831343730352e31312c323835353936332c313131333832352e34320a323032362d30342c3530342c32373533322c363235373037392c323434303236302e36352c323239343636332c3839343931382e34370a323032362d30352c3530332c3230323539362c343935343533302c313933323236362e37332c313739313135322c3639383534392e34300a323032362d30352c3530342c32373535342c343230303131392c313633383034362e33302c313438393635332c3538303936342e36390a323032362d30362c3530332c3230323437372c323631333139332c313031393134352e33362c3931343738352c3335363736352e39390a323032362d30362c3530342c32373537362c323238333736392c3839303637302e30302c3832373937332c3332323930392e35300a323032362d30372c3530332c3230323639392c323935343032342c313135323036392e34342c313137393130352c3435393835302e38380a323032362d30372c3530342c32373437382c323238353033392c3839313136352e32392c3930343935352c3335323933322e33330a323032362d30382c3530332c3230323631392c323235383839312c3838303936372e34352c3732343536332c3238323537392e35370a323032362d30382c3530342c32373533372c313732393832312c3637343633302e33352c3632383133392c3234343937342e33320a323032362d30392c3530332c3230333038342c333830353332382c313438343037382e30392c313238373335372c3530323036392e30350a323032362d30392c3530342c32373438392c333138383830322c313234333633322e38362c313231313431392c3437323435332e32320a'),
	(2, 'd8e063581249ffb2c4607ff9af9f2703499c6d9ea16598cab35d9e3e6d6f5d02', '\x6d6f6e74682c7363686564756c652c666f7265636173745f746865726d730a323032362d30312c3530332c32303336393138320a323032362d30312c3530342c31363931323238300a323032362d30322c3530332c31363733313832380a323032362d30322c3530342c31333839323233300a323032362d30332c3530332c31343036343433350a323032362d30332c3530342c31313637373532370a323032362d30342c3530332c393039333338350a323032362d30342c3530342c373535303132350a323032362d30352c3530332c353934313031320a323032362d30352c3530342c343933323734380a323032362d30362c3530332c333633373335340a323032362d30362c3530342c333032303035300a323032362d30372c3530332c333135323337330a323032362d30372c3530342c323631373337370a323032362d30382c3530332c323738383633380a323032362d30382c3530342c323331353337320a323032362d30392c3530332c343234333538300a323032362d30392c3530342c333532333339320a323032362d31302c3530332c383732393635300a323032362d31302c3530342c373234383132300a323032362d31312c3530332c31343330363932360a323032362d31312c3530342c31313837383836330a323032362d31322c3530332c31383138363737300a323032362d31322c3530342c31353130303235300a323032372d30312c3530332c32303336393138320a323032372d30312c3530342c31363931323238300a323032372d30322c3530332c31363733313832380a323032372d30322c3530342c31333839323233300a323032372d30332c3530332c31343036343433350a323032372d30332c3530342c31313637373532370a323032372d30342c3530332c393039333338350a323032372d30342c3530342c373535303132350a323032372d30352c3530332c353934313031320a323032372d30352c3530342c343933323734380a323032372d30362c3530332c333633373335340a323032372d30362c3530342c333032303035300a323032372d30372c3530332c333135323337330a323032372d30372c3530342c323631373337370a323032372d30382c3530332c323738383633380a323032372d30382c3530342c323331353337320a323032372d30392c3530332c343234333538300a323032372d30392c3530342c333532333339320a'),
	(3, '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', '\x6e616d65203d2022526576656e75652d7065722d637573746f6d6572206465636f75706c696e67220a66697273745f6d6f6e7468203d2022323032352d3031220a0a5b696e7465726573742e666572635d0a616e6e75616c5f70657263656e74203d202266657263220a62616c616e6365203d202261766572616765220a6261736973203d20227477656c66746873220a636f6d706f756e64696e67203d20226d6f6e74686c79220a0a5b6d656368616e69736d732e6465636f75706c696e675d0a6b696e64203d2022726576656e75652d7065722d637573746f6d6572220a63697465203d20224361736361646520574e20552d332c2052756c65203231220a796561725f656e6473203d2031320a646566657272616c5f696e746572657374203d202266657263220a616d6f7274697a6174696f6e5f696e746572657374203d202266657263220a6361705f70657263656e74203d20330a6561726e696e67735f62616e645f70657263656e74203d20302e350a0a5b6d656368616e69736d732e6465636f75706c696e672e67726f7570732e736d616c6c5d0a7363686564756c6573203d205b22353033222c2022353034225d0a616d6f7274697a6174696f6e5f72617465203d20302e30303431320a6f70656e696e67203d207b20616d6f7274697a6174696f6e203d20313130353232302e3138207d0a617574686f72697a65645f6d617267696e203d205b0a20207b2066726f6d203d20323032352d30312d30312c2076616c7565203d205b36322e35382c2034392e33362c2034312e34312c2032362e37302c2031372e35382c2031302e30312c2031302e33342c20372e37312c2031332e30382c2032372e37322c2034372e31352c2036322e30365d2c2063697465203d2022536865657420323522207d2c0a20207b2066726f6d203d20323032362d30312d30312c2076616c7565203d205b36332e30392c2034392e37372c2034312e37352c2032362e39322c2031372e37332c2031302e30392c2031302e34322c20372e37372c2031332e31382c2032372e39342c2034372e35332c2036322e35375d2c2063697465203d2022536865657420323522207d2c0a5d0a0a5b726174655f7363686564756c65732e3530335d0a6e616d65203d20225265736964656e7469616c2073657276696365220a63697465203d20224361736361646520574e20552d332c20536865657420353033220a62617369635f636861726765203d205b7b2066726f6d203d20323032352d30332d30312c2076616c7565203d2031302e3030207d2c207b2066726f6d203d20323032362d30332d30312c2076616c7565203d2031312e3530207d5d0a64656c6976657279203d205b7b2066726f6d203d20323032352d30332d30312c2076616c7565203d20302e3434303437207d2c207b2066726f6d203d20323032362d30332d30312c2076616c7565203d20302e3434353032207d5d0a6761735f636f7374203d20302e37303030300a'),
	(9, '89676e0988ebb7291881a7ae2d6fb35d1b207dd653d379880ad3c7819e3afcfc', '\x656e7472792c646174652c6163636f756e742c616d6f756e742c6d656d6f0a4a452d312c323032352d30372d31352c6465636f75706c696e672e736d616c6c2e646566657272616c2c323530302e30302c42696c6c696e67206572726f722061742074686520436166c3a920c581c3b364c5ba0a4a452d312c323032352d30372d31352c3439352c2d323530302e30302c42696c6c696e67206572726f722061742074686520436166c3a920c581c3b364c5ba0a4a452d322c323032352d30372d32302c6465636f75706c696e672e736d616c6c2e646566657272616c2c2d3830302e30302c506f73746564206279206d697374616b650a4a452d322c323032352d30372d32302c3439352c3830302e30302c506f73746564206279206d697374616b650a'),
	(17, '2209a0df4ae23f20b3d680eee709b9809a63ce0ec3aa60eb5a4820fdff6b9824', '\x6d6f6e74682c7363686564756c652c637573746f6d6572732c62696c6c65645f746865726d732c62696c6c65645f6d617267696e2c756e62696c6c65645f746865726d732c756e62696c6c65645f6d617267696e0a323032352d31312c3530332c3230323938372c31333339383638362c353233373938372e34342c343134303830382c313631343931352e30370a'),
	(18, '6e9a859213872076e9a874218918db6774f5a949cb31c197b90262818ab460c1', '\x6d656368616e69736d203d20226465636f75706c696e67220a796561725f656e646564203d2022323032352d3132220a656666656374697665203d2022323032362d3035220a646f636b6574203d202255472d303030303030220a0a5b6561726e696e67735d0a726174655f62617365203d203634303030303030302e30300a6e65745f6f7065726174696e675f696e636f6d65203d2035303137363030302e30300a617574686f72697a65645f72657475726e5f70657263656e74203d20372e3138350a636f6e76657273696f6e5f666163746f72203d20302e373535310a0a5b67726f7570732e736d616c6c5d0a6f766572616c6c5f72617465203d20312e32313337350a'),
	(25, 'e50197a506e37208a8d43fe10526c2daf23522f955866560238baec9d83ce31c', '\x6d6f6e74682c7363686564756c652c637573746f6d6572732c62696c6c65645f746865726d732c62696c6c65645f6d617267696e2c756e62696c6c65645f746865726d732c756e62696c6c65645f6d617267696e0a323032362d30322c3530332c3230323037302c31333834343335342c353339393239382e31382c343236343133362c313636333031332e32320a');


--
-- Data for Name: inputs; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.inputs VALUES
	(1, 1, 'sales', '2024-12', '503', '{"customers":"203183","billed_therms":"17636130","billed_margin":"6878090.76","unbilled_therms":"6943776","unbilled_margin":"2708072.48"}', '', 2),
	(2, 1, 'sales', '2024-12', '504', '{"customers":"27496","billed_therms":"14043034","billed_margin":"5476783.19","unbilled_therms":"4277380","unbilled_margin":"1668178.03"}', '', 3),
	(3, 1, 'sales', '2025-01', '503', '{"customers":"203178","billed_therms":"16404749","billed_margin":"6397852.02","unbilled_therms":"5032289","unbilled_margin":"1962592.52"}', '', 4),
	(4, 1, 'sales', '2025-01', '504', '{"customers":"27379","billed_therms":"14282500","billed_margin":"5570174.82","unbilled_therms":"4916355","unbilled_margin":"1917378.39"}', '', 5),
	(5, 1, 'sales', '2025-02', '503', '{"customers":"203133","billed_therms":"13810154","billed_margin":"5385959.88","unbilled_therms":"4302238","unbilled_margin":"1677872.72"}', '', 6),
	(6, 1, 'sales', '2025-02', '504', '{"customers":"27363","billed_therms":"11074180","billed_margin":"4318930.33","unbilled_therms":"3974447","unbilled_margin":"1550034.25"}', '', 7),
	(7, 1, 'sales', '2025-03', '503', '{"customers":"203345","billed_therms":"11259397","billed_margin":"4391164.71","unbilled_therms":"4239590","unbilled_margin":"1653440.23"}', '', 8),
	(8, 1, 'sales', '2025-03', '504', '{"customers":"27601","billed_therms":"9069477","billed_margin":"3537096.06","unbilled_therms":"2987881","unbilled_margin":"1165273.63"}', '', 9),
	(9, 1, 'sales', '2025-04', '503', '{"customers":"203334","billed_therms":"7532195","billed_margin":"2937555.88","unbilled_therms":"2696635","unbilled_margin":"1051687.64"}', '', 10),
	(10, 1, 'sales', '2025-04', '504', '{"customers":"27447","billed_therms":"6017469","billed_margin":"2346812.75","unbilled_therms":"2278490","unbilled_margin":"888611.14"}', '', 11),
	(11, 1, 'sales', '2025-05', '503', '{"customers":"203238","billed_therms":"5036461","billed_margin":"1964219.78","unbilled_therms":"1814691","unbilled_margin":"707729.66"}', '', 12),
	(12, 1, 'sales', '2025-05', '504', '{"customers":"27367","billed_therms":"4251808","billed_margin":"1658205.27","unbilled_therms":"1324977","unbilled_margin":"516741.11"}', '', 13),
	(13, 1, 'sales', '2025-06', '503', '{"customers":"202452","billed_therms":"2663300","billed_margin":"1038686.84","unbilled_therms":"909498","unbilled_margin":"354704.18"}', '', 14),
	(14, 1, 'sales', '2025-06', '504', '{"customers":"27378","billed_therms":"2251211","billed_margin":"877972.32","unbilled_therms":"702391","unbilled_margin":"273932.36"}', '', 15),
	(15, 1, 'sales', '2025-07', '503', '{"customers":"202951","billed_therms":"2983209","billed_margin":"1163451.32","unbilled_therms":"1013822","unbilled_margin":"395390.51"}', '', 16),
	(16, 1, 'sales', '2025-07', '504', '{"customers":"27390","billed_therms":"2381313","billed_margin":"928711.95","unbilled_therms":"919329","unbilled_margin":"358538.42"}', '', 17),
	(17, 1, 'sales', '2025-08', '503', '{"customers":"202803","billed_therms":"2163851","billed_margin":"843902.04","unbilled_therms":"699063","unbilled_margin":"272634.39"}', '', 18),
	(18, 1, 'sales', '2025-08', '504', '{"customers":"27635","billed_therms":"1766791","billed_margin":"689048.57","unbilled_therms":"661239","unbilled_margin":"257883.08"}', '', 19),
	(19, 1, 'sales', '2025-09', '503', '{"customers":"203922","billed_therms":"3674758","billed_margin":"1433155.79","unbilled_therms":"1374267","unbilled_margin":"535964.21"}', '', 20),
	(20, 1, 'sales', '2025-09', '504', '{"customers":"27599","billed_therms":"3178446","billed_margin":"1239593.88","unbilled_therms":"1196651","unbilled_margin":"466693.93"}', '', 21),
	(21, 1, 'sales', '2025-10', '503', '{"customers":"202415","billed_therms":"7587228","billed_margin":"2959018.79","unbilled_therms":"2757941","unbilled_margin":"1075596.87"}', '', 22),
	(22, 1, 'sales', '2025-10', '504', '{"customers":"27502","billed_therms":"6591730","billed_margin":"2570774.80","unbilled_therms":"2241745","unbilled_margin":"874280.36"}', '', 23),
	(23, 1, 'sales', '2025-11', '503', '{"customers":"202987","billed_therms":"13398686","billed_margin":"5225487.44","unbilled_therms":"4140808","unbilled_margin":"1614915.07"}', '', 24),
	(24, 1, 'sales', '2025-11', '504', '{"customers":"27404","billed_therms":"11225197","billed_margin":"4377826.92","unbilled_therms":"4402991","unbilled_margin":"1717166.64"}', '', 25),
	(25, 1, 'sales', '2025-12', '503', '{"customers":"203444","billed_therms":"16658376","billed_margin":"6496766.81","unbilled_therms":"6088514","unbilled_margin":"2374520.36"}', '', 26),
	(26, 1, 'sales', '2025-12', '504', '{"customers":"27590","billed_therms":"14440402","billed_margin":"5631756.62","unbilled_therms":"5210975","unbilled_margin":"2032280.21"}', '', 27),
	(27, 1, 'sales', '2026-01', '503', '{"customers":"202146","billed_therms":"16628590","billed_margin":"6485149.96","unbilled_therms":"6509947","unbilled_margin":"2538879.49"}', '', 28),
	(28, 1, 'sales', '2026-01', '504', '{"customers":"27509","billed_therms":"14341872","billed_margin":"5593329.92","unbilled_therms":"4604293","unbilled_margin":"1795674.13"}', '', 29),
	(29, 1, 'sales', '2026-02', '503', '{"customers":"202030","billed_therms":"13844354","billed_margin":"5399298.18","unbilled_therms":"4264136","unbilled_margin":"1663013.22"}', '', 30),
	(30, 1, 'sales', '2026-02', '504', '{"customers":"27578","billed_therms":"11406874","billed_margin":"4448680.93","unbilled_therms":"4423839","unbilled_margin":"1725297.28"}', '', 31),
	(31, 1, 'sales', '2026-03', '503', '{"customers":"202565","billed_therms":"11855415","billed_margin":"4623611.77","unbilled_therms":"3947981","unbilled_margin":"1539712.53"}', '', 32),
	(32, 1, 'sales', '2026-03', '504', '{"customers":"27414","billed_therms":"9806777","billed_margin":"3824643.10","unbilled_therms":"3779497","unbilled_margin":"1474003.67"}', '', 33),
	(33, 1, 'sales', '2026-04', '503', '{"customers":"202969","billed_therms":"7217193","billed_margin":"2814705.11","unbilled_therms":"2855963","unbilled_margin":"1113825.42"}', '', 34),
	(34, 1, 'sales', '2026-04', '504', '{"customers":"27532","billed_therms":"6257079","billed_margin":"2440260.65","unbilled_therms":"2294663","unbilled_margin":"894918.47"}', '', 35),
	(35, 1, 'sales', '2026-05', '503', '{"customers":"202596","billed_therms":"4954530","billed_margin":"1932266.73","unbilled_therms":"1791152","unbilled_margin":"698549.40"}', '', 36),
	(36, 1, 'sales', '2026-05', '504', '{"customers":"27554","billed_therms":"4200119","billed_margin":"1638046.30","unbilled_therms":"1489653","unbilled_margin":"580964.69"}', '', 37),
	(37, 1, 'sales', '2026-06', '503', '{"customers":"202477","billed_therms":"2613193","billed_margin":"1019145.36","unbilled_therms":"914785","unbilled_margin":"356765.99"}', '', 38),
	(38, 1, 'sales', '2026-06', '504', '{"customers":"27576","billed_therms":"2283769","billed_margin":"890670.00","unbilled_therms":"827973","unbilled_margin":"322909.50"}', '', 39),
	(39, 1, 'sales', '2026-07', '503', '{"customers":"202699","billed_therms":"2954024","billed_margin":"1152069.44","unbilled_therms":"1179105","unbilled_margin":"459850.88"}', '', 40),
	(40, 1, 'sales', '2026-07', '504', '{"customers":"27478","billed_therms":"2285039","billed_margin":"891165.29","unbilled_therms":"904955","unbilled_margin":"352932.33"}', '', 41),
	(41, 1, 'sales', '2026-08', '503', '{"customers":"202619","billed_therms":"2258891","billed_margin":"880967.45","unbilled_therms":"724563","unbilled_margin":"282579.57"}', '', 42),
	(42, 1, 'sales', '2026-08', '504', '{"customers":"27537","billed_therms":"1729821","billed_margin":"674630.35","unbilled_therms":"628139","unbilled_margin":"244974.32"}', '', 43),
	(43, 1, 'sales', '2026-09', '503', '{"customers":"203084","billed_therms":"3805328","billed_margin":"1484078.09","unbilled_therms":"1287357","unbilled_margin":"502069.05"}', '', 44),
	(44, 1, 'sales', '2026-09', '504', '{"customers":"27489","billed_therms":"3188802","billed_margin":"1243632.86","unbilled_therms":"1211419","unbilled_margin":"472453.22"}', '', 45),
	(45, 2, 'forecast', '2026-01', '503', '{"forecast_therms":"20369182"}', '', 2),
	(46, 2, 'forecast', '2026-01', '504', '{"forecast_therms":"16912280"}', '', 3),
	(47, 2, 'forecast', '2026-02', '503', '{"forecast_therms":"16731828"}', '', 4),
	(48, 2, 'forecast', '2026-02', '504', '{"forecast_therms":"13892230"}', '', 5),
	(49, 2, 'forecast', '2026-03', '503', '{"forecast_therms":"14064435"}', '', 6),
	(50, 2, 'forecast', '2026-03', '504', '{"forecast_therms":"11677527"}', '', 7),
	(51, 2, 'forecast', '2026-04', '503', '{"forecast_therms":"9093385"}', '', 8),
	(52, 2, 'forecast', '2026-04', '504', '{"forecast_therms":"7550125"}', '', 9),
	(53, 2, 'forecast', '2026-05', '503', '{"forecast_therms":"5941012"}', '', 10),
	(54, 2, 'forecast', '2026-05', '504', '{"forecast_therms":"4932748"}', '', 11),
	(55, 2, 'forecast', '2026-06', '503', '{"forecast_therms":"3637354"}', '', 12),
	(56, 2, 'forecast', '2026-06', '504', '{"forecast_therms":"3020050"}', '', 13),
	(57, 2, 'forecast', '2026-07', '503', '{"forecast_therms":"3152373"}', '', 14),
	(58, 2, 'forecast', '2026-07', '504', '{"forecast_therms":"2617377"}', '', 15),
	(59, 2, 'forecast', '2026-08', '503', '{"forecast_therms":"2788638"}', '', 16),
	(60, 2, 'forecast', '2026-08', '504', '{"forecast_therms":"2315372"}', '', 17),
	(61, 2, 'forecast', '2026-09', '503', '{"forecast_therms":"4243580"}', '', 18),
	(62, 2, 'forecast', '2026-09', '504', '{"forecast_therms":"3523392"}', '', 19),
	(63, 2, 'forecast', '2026-10', '503', '{"forecast_therms":"8729650"}', '', 20),
	(64, 2, 'forecast', '2026-10', '504', '{"forecast_therms":"7248120"}', '', 21),
	(65, 2, 'forecast', '2026-11', '503', '{"forecast_therms":"14306926"}', '', 22),
	(66, 2, 'forecast', '2026-11', '504', '{"forecast_therms":"11878863"}', '', 23),
	(67, 2, 'forecast', '2026-12', '503', '{"forecast_therms":"18186770"}', '', 24),
	(68, 2, 'forecast', '2026-12', '504', '{"forecast_therms":"15100250"}', '', 25),
	(69, 2, 'forecast', '2027-01', '503', '{"forecast_therms":"20369182"}', '', 26),
	(70, 2, 'forecast', '2027-01', '504', '{"forecast_therms":"16912280"}', '', 27),
	(71, 2, 'forecast', '2027-02', '503', '{"forecast_therms":"16731828"}', '', 28),
	(72, 2, 'forecast', '2027-02', '504', '{"forecast_therms":"13892230"}', '', 29),
	(73, 2, 'forecast', '2027-03', '503', '{"forecast_therms":"14064435"}', '', 30),
	(74, 2, 'forecast', '2027-03', '504', '{"forecast_therms":"11677527"}', '', 31),
	(75, 2, 'forecast', '2027-04', '503', '{"forecast_therms":"9093385"}', '', 32),
	(76, 2, 'forecast', '2027-04', '504', '{"forecast_therms":"7550125"}', '', 33),
	(77, 2, 'forecast', '2027-05', '503', '{"forecast_therms":"5941012"}', '', 34),
	(78, 2, 'forecast', '2027-05', '504', '{"forecast_therms":"4932748"}', '', 35),
	(79, 2, 'forecast', '2027-06', '503', '{"forecast_therms":"3637354"}', '', 36),
	(80, 2, 'forecast', '2027-06', '504', '{"forecast_therms":"3020050"}', '', 37),
	(81, 2, 'forecast', '2027-07', '503', '{"forecast_therms":"3152373"}', '', 38),
	(82, 2, 'forecast', '2027-07', '504', '{"forecast_therms":"2617377"}', '', 39),
	(83, 2, 'forecast', '2027-08', '503', '{"forecast_therms":"2788638"}', '', 40),
	(84, 2, 'forecast', '2027-08', '504', '{"forecast_therms":"2315372"}', '', 41),
	(85, 2, 'forecast', '2027-09', '503', '{"forecast_therms":"4243580"}', '', 42),
	(86, 2, 'forecast', '2027-09', '504', '{"forecast_therms":"3523392"}', '', 43),
	(87, 17, 'sales', '2025-11', '503', '{"customers":"202987","billed_therms":"13398686","billed_margin":"5237987.44","unbilled_therms":"4140808","unbilled_margin":"1614915.07"}', '', 2),
	(88, 24, 'register', '2026-05', '503', '{"customers":"2","bills":"2","billed_therms":"135","billed_margin":"60.08","rider_revenue":"0.00"}', '', 2),
	(89, 25, 'sales', '2026-02', '503', '{"customers":"202070","billed_therms":"13844354","billed_margin":"5399298.18","unbilled_therms":"4264136","unbilled_margin":"1663013.22"}', '', 2);


--
-- Data for Name: postings; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.postings VALUES
	(1, 1, 'decoupling.small.amortization', 110522018, ''),
	(1, 2, 'opening-balances', -110522018, ''),
	(2, 1, 'decoupling.small.deferral', 295650982, ''),
	(2, 2, '495', -295650982, ''),
	(3, 1, '495', 12643147, ''),
	(3, 2, 'decoupling.small.amortization', -12643147, ''),
	(4, 1, 'decoupling.small.deferral', 990431, ''),
	(4, 2, '419', -990431, ''),
	(5, 1, 'decoupling.small.amortization', 698143, ''),
	(5, 2, '419', -698143, ''),
	(6, 1, 'decoupling.small.deferral', 232445629, ''),
	(6, 2, '495', -232445629, ''),
	(7, 1, '495', 10252346, ''),
	(7, 2, 'decoupling.small.amortization', -10252346, ''),
	(8, 1, 'decoupling.small.deferral', 2766190, ''),
	(8, 2, '419', -2766190, ''),
	(9, 1, 'decoupling.small.amortization', 626121, ''),
	(9, 2, '419', -626121, ''),
	(10, 1, 'decoupling.small.deferral', 204440620, ''),
	(10, 2, '495', -204440620, ''),
	(11, 1, '495', 8375496, ''),
	(11, 2, 'decoupling.small.amortization', -8375496, ''),
	(12, 1, 'decoupling.small.deferral', 4248293, ''),
	(12, 2, '419', -4248293, ''),
	(13, 1, 'decoupling.small.amortization', 567912, ''),
	(13, 2, '419', -567912, ''),
	(14, 1, 'decoupling.small.deferral', 175589915, ''),
	(14, 2, '495', -175589915, ''),
	(15, 1, '495', 5582462, ''),
	(15, 2, 'decoupling.small.amortization', -5582462, ''),
	(16, 1, 'decoupling.small.deferral', 5211621, ''),
	(16, 2, '419', -5211621, ''),
	(17, 1, 'decoupling.small.amortization', 492965, ''),
	(17, 2, '419', -492965, ''),
	(18, 1, 'decoupling.small.deferral', 114743886, ''),
	(18, 2, '495', -114743886, ''),
	(19, 1, '495', 3826767, ''),
	(19, 2, 'decoupling.small.amortization', -3826767, ''),
	(20, 1, 'decoupling.small.deferral', 6157752, ''),
	(20, 2, '419', -6157752, ''),
	(21, 1, 'decoupling.small.amortization', 466466, ''),
	(21, 2, '419', -466466, ''),
	(22, 1, 'decoupling.small.deferral', 97977337, ''),
	(22, 2, '495', -97977337, ''),
	(23, 1, '495', 2024779, ''),
	(23, 2, 'decoupling.small.amortization', -2024779, ''),
	(24, 1, 'decoupling.small.deferral', 6865681, ''),
	(24, 2, '419', -6865681, ''),
	(25, 1, 'decoupling.small.amortization', 450993, ''),
	(25, 2, '419', -450993, ''),
	(26, 1, 'decoupling.small.deferral', 250000, ''),
	(26, 2, '495', -250000, ''),
	(27, 1, 'decoupling.small.deferral', -80000, ''),
	(27, 2, '495', 80000, ''),
	(28, 1, 'decoupling.small.deferral', 16427028, ''),
	(28, 2, '495', -16427028, ''),
	(29, 1, '495', 2210183, ''),
	(29, 2, 'decoupling.small.amortization', -2210183, ''),
	(30, 1, 'decoupling.small.deferral', 7221168, ''),
	(30, 2, '419', -7221168, ''),
	(31, 1, 'decoupling.small.amortization', 437591, ''),
	(31, 2, '419', -437591, ''),
	(32, 1, 'decoupling.small.deferral', 80000, ''),
	(32, 2, '495', -80000, ''),
	(33, 1, 'decoupling.small.deferral', 46713783, ''),
	(33, 2, '495', -46713783, ''),
	(34, 1, '495', 1619425, ''),
	(34, 2, 'decoupling.small.amortization', -1619425, ''),
	(35, 1, 'decoupling.small.deferral', 7464396, ''),
	(35, 2, '419', -7464396, ''),
	(36, 1, 'decoupling.small.amortization', 428358, ''),
	(36, 2, '419', -428358, ''),
	(37, 1, '495', 11659566, ''),
	(37, 2, 'decoupling.small.deferral', -11659566, ''),
	(38, 1, '495', 2823520, ''),
	(38, 2, 'decoupling.small.amortization', -2823520, ''),
	(39, 1, 'decoupling.small.deferral', 7620843, ''),
	(39, 2, '419', -7620843, ''),
	(40, 1, 'decoupling.small.amortization', 417151, ''),
	(40, 2, '419', -417151, ''),
	(41, 1, '495', 10371344, ''),
	(41, 2, 'decoupling.small.deferral', -10371344, ''),
	(42, 1, '495', 5841731, ''),
	(42, 2, 'decoupling.small.amortization', -5841731, ''),
	(43, 1, 'decoupling.small.deferral', 7599627, ''),
	(43, 2, '419', -7599627, ''),
	(44, 1, 'decoupling.small.amortization', 392680, ''),
	(44, 2, '419', -392680, ''),
	(45, 1, '495', 12258319, ''),
	(45, 2, 'decoupling.small.deferral', -12258319, ''),
	(46, 1, '495', 10145040, ''),
	(46, 2, 'decoupling.small.amortization', -10145040, ''),
	(47, 1, 'decoupling.small.deferral', 7576407, ''),
	(47, 2, '419', -7576407, ''),
	(48, 1, 'decoupling.small.amortization', 345175, ''),
	(48, 2, '419', -345175, ''),
	(49, 1, 'decoupling.small.deferral', 113472775, ''),
	(49, 2, '495', -113472775, ''),
	(50, 1, '495', 12812697, ''),
	(50, 2, 'decoupling.small.amortization', -12812697, '');
INSERT INTO public.postings VALUES
	(51, 1, 'decoupling.small.deferral', 7940055, ''),
	(51, 2, '419', -7940055, ''),
	(52, 1, 'decoupling.small.amortization', 275590, ''),
	(52, 2, '419', -275590, ''),
	(53, 1, 'decoupling.small.pending', 1335085190, ''),
	(53, 2, 'decoupling.small.deferral', -1335085190, ''),
	(54, 1, '496', 131373328, ''),
	(54, 2, 'decoupling.earnings.pending', -131373328, ''),
	(55, 1, 'decoupling.small.deferral', 1261743, ''),
	(55, 2, 'decoupling.small.pending', -1261743, ''),
	(56, 1, '495', 1250000, ''),
	(56, 2, 'decoupling.small.deferral', -1250000, ''),
	(57, 1, '419', 11743, ''),
	(57, 2, 'decoupling.small.deferral', -11743, ''),
	(58, 1, 'decoupling.small.deferral', 248270102, ''),
	(58, 2, '495', -248270102, ''),
	(59, 1, '495', 12759830, ''),
	(59, 2, 'decoupling.small.amortization', -12759830, ''),
	(60, 1, 'decoupling.small.deferral', 744810, ''),
	(60, 2, '419', -744810, ''),
	(61, 1, 'decoupling.small.pending', 8002941, ''),
	(61, 2, '419', -8002941, ''),
	(62, 1, 'decoupling.small.amortization', 189502, ''),
	(62, 2, '419', -189502, ''),
	(63, 1, '431', 788240, ''),
	(63, 2, 'decoupling.earnings.pending', -788240, ''),
	(64, 1, 'decoupling.small.deferral', 252585417, ''),
	(64, 2, '495', -252585417, ''),
	(65, 1, '495', 10403506, ''),
	(65, 2, 'decoupling.small.amortization', -10403506, ''),
	(66, 1, 'decoupling.small.deferral', 2251846, ''),
	(66, 2, '419', -2251846, ''),
	(67, 1, 'decoupling.small.pending', 8050958, ''),
	(67, 2, '419', -8050958, ''),
	(68, 1, 'decoupling.small.amortization', 121149, ''),
	(68, 2, '419', -121149, ''),
	(69, 1, '431', 792969, ''),
	(69, 2, 'decoupling.earnings.pending', -792969, ''),
	(70, 1, 'decoupling.small.deferral', 152796268, ''),
	(70, 2, '495', -152796268, ''),
	(71, 1, '495', 8924823, ''),
	(71, 2, 'decoupling.small.amortization', -8924823, ''),
	(72, 1, 'decoupling.small.deferral', 3481502, ''),
	(72, 2, '419', -3481502, ''),
	(73, 1, 'decoupling.small.pending', 8099264, ''),
	(73, 2, '419', -8099264, ''),
	(74, 1, 'decoupling.small.amortization', 63891, ''),
	(74, 2, '419', -63891, ''),
	(75, 1, '431', 797727, ''),
	(75, 2, 'decoupling.earnings.pending', -797727, ''),
	(76, 1, 'decoupling.small.deferral', 195509347, ''),
	(76, 2, '495', -195509347, ''),
	(77, 1, '495', 5551400, ''),
	(77, 2, 'decoupling.small.amortization', -5551400, ''),
	(78, 1, 'decoupling.small.deferral', 4282048, ''),
	(78, 2, '419', -4282048, ''),
	(79, 1, 'decoupling.small.pending', 7672568, ''),
	(79, 2, '419', -7672568, ''),
	(80, 1, 'decoupling.small.amortization', 19630, ''),
	(80, 2, '419', -19630, ''),
	(81, 1, '431', 755700, ''),
	(81, 2, 'decoupling.earnings.pending', -755700, ''),
	(82, 1, 'decoupling.small.amortization', 906947078, ''),
	(82, 2, 'decoupling.small.pending', -906947078, ''),
	(83, 1, 'decoupling.small.deferral', 199080, ''),
	(83, 2, '495', -199080, ''),
	(84, 1, 'decoupling.small.deferral', 2930, ''),
	(84, 2, '419', -2930, ''),
	(85, 1, 'decoupling.small.deferral', 123947627, ''),
	(85, 2, '495', -123947627, ''),
	(86, 1, '495', 37103792, ''),
	(86, 2, 'decoupling.small.amortization', -37103792, ''),
	(87, 1, 'decoupling.small.deferral', 5209849, ''),
	(87, 2, '419', -5209849, ''),
	(88, 1, 'decoupling.small.pending', 2591667, ''),
	(88, 2, '419', -2591667, ''),
	(89, 1, 'decoupling.small.amortization', 5023491, ''),
	(89, 2, '419', -5023491, ''),
	(90, 1, '431', 759970, ''),
	(90, 2, 'decoupling.earnings.pending', -759970, '');


--
-- Data for Name: records; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.records VALUES
	(1, 'import', '2025-01', '2026-12-21T10:00:56Z', 'accountant', 'Imported sales.csv: 44 rows of sales', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01"}', 'sales.csv', '574f24470ec255a2c0a81088c781cd4311665accdb048e14c0a141b6481c65ec', 1, 'a05ba962947e0626e136aaf4279f4f2907584c58910d44e3c4da5468984f51c6'),
	(2, 'import', '2025-01', '2026-12-21T10:00:56Z', 'accountant', 'Imported forecast.csv: 42 rows of forecast', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01"}', 'forecast.csv', 'd8e063581249ffb2c4607ff9af9f2703499c6d9ea16598cab35d9e3e6d6f5d02', 1, 'b878af6340122b9c346efa2f9817c3dc38af5ccc985dccb1663e0b9978006e72'),
	(3, 'close', '2025-01', '2026-12-21T10:00:57Z', 'accountant', 'Closed 2025-01 with 5 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, 'a5172420ff65422932e14814c7167c3366a397dfaa9db6746a7cc6cc2270485b'),
	(4, 'close', '2025-02', '2026-12-21T10:00:57Z', 'accountant', 'Closed 2025-02 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, 'e6a4385b6021fb702f7cbc87ecca2039ec74ac22e959d09b94b4b4b12a23e099'),
	(5, 'close', '2025-03', '2026-12-21T10:00:57Z', 'accountant', 'Closed 2025-03 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '8ffdc86c0d571ea2a2f993a61f8fd175d1b88062fbd2d41d09fe9596bb34393c'),
	(6, 'close', '2025-04', '2026-12-21T10:00:57Z', 'accountant', 'Closed 2025-04 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '49a3ad46ff3ed4dda66356fce7d84db107bc36f6ba44645f035cc088f0ce2587'),
	(7, 'close', '2025-05', '2026-12-21T10:00:57Z', 'accountant', 'Closed 2025-05 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '209b09e1d5872e8f874740c5a4b4068dc96347510ad1b158b61341e8f01284de'),
	(8, 'close', '2025-06', '2026-12-21T10:00:57Z', 'accountant', 'Closed 2025-06 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '0bec682362e1ff77891d5b6041c02a00c1a3d5c48c66106fc162e2c81a3083e8'),
	(9, 'post', '2025-07', '2026-12-21T10:00:58Z', 'accountant', 'Posted entries.csv: 2 manual entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","included":{}}', 'entries.csv', '89676e0988ebb7291881a7ae2d6fb35d1b207dd653d379880ad3c7819e3afcfc', 1, '20916ed46a8623cac8f97eb70be809dcf5d39e889719fb7fc8a2be00f8a371f6'),
	(10, 'close', '2025-07', '2026-12-21T10:00:59Z', 'accountant', 'Closed 2025-07 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '748636707d8d6564e21f994902320e9d4c0e31dd282de3b21792a328cda68a01'),
	(11, 'reverse', '2025-08', '2026-12-21T10:01:00Z', 'accountant', 'Reversed entry 27', 'Posted by mistake', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01"}', '', '', 1, '14b389d84f54a13b1a874d0f84c5e9c0d618bb9afdd453decb85ca594fa5dcf4'),
	(12, 'close', '2025-08', '2026-12-21T10:01:00Z', 'accountant', 'Closed 2025-08 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, 'aa0ce945e365a833c6485fc9a4f72817161d606a6221df688c65e1431a7f5917'),
	(13, 'close', '2025-09', '2026-12-21T10:01:00Z', 'accountant', 'Closed 2025-09 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '99d4588b4911c7afb3483473606dd4590af09917a2966efb9af6f9e6af944c3b'),
	(14, 'close', '2025-10', '2026-12-21T10:01:01Z', 'accountant', 'Closed 2025-10 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '5f7ac95e5dbb71e1ff33f42dc85bf2c244371793d0ead22552a56631e64376b9'),
	(15, 'close', '2025-11', '2026-12-21T10:01:01Z', 'accountant', 'Closed 2025-11 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '771c424b6333bdb2882a24e1825d94a3ba6274bae61490bc73065c742d49e12c'),
	(16, 'close', '2025-12', '2026-12-21T10:01:01Z', 'accountant', 'Closed 2025-12 with 4 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '7907fc55789f33869717d709994624595a2203407eadf0e3241cdcae39ed6145'),
	(17, 'import', '2026-01', '2026-12-21T10:01:01Z', 'accountant', 'Imported november.csv: 1 row of sales, superseding 1', 'November was rebilled', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01"}', 'november.csv', '2209a0df4ae23f20b3d680eee709b9809a63ce0ec3aa60eb5a4820fdff6b9824', 1, '675bc68eae96933ab1b2d3086b3fbf428120671f0d4eede9a5e0d15012e674b2'),
	(18, 'accrue', '2026-01', '2026-12-21T10:01:02Z', 'accountant', 'Accrued the decoupling filing for 2025-12, docket UG-000000, effective 2026-05', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","series":"decoupling","as_of":"2025-12","effective":"2026-05","docket":"UG-000000","recovery_months":12,"figures":{"decoupling.earnings":{"earnings deferral":["earnings deferral","-1313733.28"]},"decoupling.small":{"year balance":["year balance","13338234.47"],"written off":["written off","0.00"],"residual":["residual","-74763.18"],"to amortize":["to amortize","8994707.60"],"carried over":["carried over","4268763.69"],"rate":["rate","0.04053"]}},"until":{},"findings":[["decoupling","Income is 992,000.00 above what is allowed, which is 1,313,733.28 of revenue."],["decoupling.small","The 3% cap binds: it holds back 4,268,763.69, which is carried over."],["decoupling.earnings","1,313,733.28 is deferred for customers until an order disposes of it. It does not change the rates."]],"cite":"Cascade WN U-3, Rule 21","kind":"revenue-per-customer"}', '2025-12.toml', '6e9a859213872076e9a874218918db6774f5a949cb31c197b90262818ab460c1', 1, '022aa2c9900dc8b3482a2c10b7f0c267f1563d66034e79dd3ca1b424bb0ef314'),
	(19, 'close', '2026-01', '2026-12-21T10:01:03Z', 'accountant', 'Closed 2026-01 with 11 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"],"2026Q1":["7.20","published"]},"warnings":[],"corrected":["sales 2025-11 503 (row 2) from november.csv: November was rebilled"]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '58fb5e28e60761175dbcaecd5acd54bc5d909a5ed9d5fb68cf9d533545a26d73'),
	(20, 'close', '2026-02', '2026-12-21T10:01:03Z', 'accountant', 'Closed 2026-02 with 6 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"],"2026Q1":["7.20","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '54d8cb181dd3d1469f6a5fa28cd59dee590864b130e1aea20d2f7c87b97d67f5'),
	(21, 'approve', '2026-03', '2026-12-21T10:01:04Z', 'accountant', 'Approved the decoupling filing for 2025-12, docket UG-000000, effective 2026-05', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","series":"decoupling","as_of":"2025-12","effective":"2026-05","docket":"UG-000000","recovery_months":12,"figures":{"decoupling.earnings":{"earnings deferral":["earnings deferral","-1313733.28"]},"decoupling.small":{"year balance":["year balance","13338234.47"],"written off":["written off","0.00"],"residual":["residual","-74763.18"],"to amortize":["to amortize","8994707.60"],"carried over":["carried over","4268763.69"],"rate":["rate","0.04053"]}},"until":{},"findings":[["decoupling","Income is 992,000.00 above what is allowed, which is 1,313,733.28 of revenue."],["decoupling.small","The 3% cap binds: it holds back 4,268,763.69, which is carried over."],["decoupling.earnings","1,313,733.28 is deferred for customers until an order disposes of it. It does not change the rates."]],"cite":"Cascade WN U-3, Rule 21","kind":"revenue-per-customer"}', '2025-12.toml', '6e9a859213872076e9a874218918db6774f5a949cb31c197b90262818ab460c1', 1, '3729c410844b20372999d8aa2a845c85ad31c5ca1215dfbb8c9b36f1d29cdbc9'),
	(22, 'close', '2026-03', '2026-12-21T10:01:05Z', 'accountant', 'Closed 2026-03 with 6 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"],"2026Q1":["7.20","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '122cbdcfdbf08b3520511981f2df689602ace782a0123796dd7be7767be2b082'),
	(23, 'close', '2026-04', '2026-12-21T10:01:05Z', 'accountant', 'Closed 2026-04 with 6 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"],"2026Q1":["7.20","published"],"2026Q2":["6.78","published"]},"warnings":[],"corrected":[]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, 'bb7d9a42d95544348a71fe65f2d9aaea7bec958743e7a215a604a18d0b969943'),
	(24, 'import', '2026-05', '2026-12-21T10:01:06Z', 'accountant', 'Imported register.csv: 1 row of register', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01"}', 'register.csv', '6f0882dccc84515505053bd638c2975a943c9577cf075f600da5cc9b7798fd7d', 1, '9b13512e5a48929281e59821ae4fb9e69d0ec20103c60ad9bc961e876233a125'),
	(25, 'import', '2026-05', '2026-12-21T10:01:07Z', 'accountant', 'Imported february.csv: 1 row of sales, superseding 1', 'Customers were recounted', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01"}', 'february.csv', 'e50197a506e37208a8d43fe10526c2daf23522f955866560238baec9d83ce31c', 1, '3cb7a9b75e6791d05cb1e9e4d8698ed12cafacf7e7d38701b427abca3fc06dca'),
	(26, 'close', '2026-05', '2026-12-21T10:01:08Z', 'accountant', 'Closed 2026-05 with 9 entries', '', '{"name":"Revenue-per-customer decoupling","first_month":"2025-01","ferc":{"2025Q1":["8.04","published"],"2025Q2":["7.55","published"],"2025Q3":["7.50","published"],"2025Q4":["7.50","published"],"2026Q1":["7.20","published"],"2026Q2":["6.78","published"]},"warnings":["decoupling.small: the rate changes in 2026-05, and bills straddle the change. Amortization is computed on billed therms; to book the revenue really received, import it as `amortized` in the amounts table."],"corrected":["sales 2026-02 503 (row 2) from february.csv: Customers were recounted"]}', 'book.toml', '980ace7f976c3278c9bf1b9073c43dcb4c05b491d3317d6017e16764da22e77c', 1, '9b055fd27822b61876dc43eeb02bae88ddd40ba5a6d9246ae4f0beb97d2f7ff0');


--
-- Data for Name: superseded; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.superseded VALUES
	(23, 17),
	(29, 25);


--
-- Data for Name: totals; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.totals VALUES
	(3, 0, '2024-12', 'decoupling.small.amortization', 'opening', 110522018),
	(3, 1, '2024-12', 'opening-balances', 'opening', -110522018),
	(3, 2, '2025-01', '419', 'interest', -1688574),
	(3, 3, '2025-01', '495', 'amortized', 12643147),
	(3, 4, '2025-01', '495', 'deferred', -295650982),
	(3, 5, '2025-01', 'decoupling.small.amortization', 'amortized', -12643147),
	(3, 6, '2025-01', 'decoupling.small.amortization', 'interest', 698143),
	(3, 7, '2025-01', 'decoupling.small.deferral', 'deferred', 295650982),
	(3, 8, '2025-01', 'decoupling.small.deferral', 'interest', 990431),
	(4, 0, '2025-02', '419', 'interest', -3392311),
	(4, 1, '2025-02', '495', 'amortized', 10252346),
	(4, 2, '2025-02', '495', 'deferred', -232445629),
	(4, 3, '2025-02', 'decoupling.small.amortization', 'amortized', -10252346),
	(4, 4, '2025-02', 'decoupling.small.amortization', 'interest', 626121),
	(4, 5, '2025-02', 'decoupling.small.deferral', 'deferred', 232445629),
	(4, 6, '2025-02', 'decoupling.small.deferral', 'interest', 2766190),
	(5, 0, '2025-03', '419', 'interest', -4816205),
	(5, 1, '2025-03', '495', 'amortized', 8375496),
	(5, 2, '2025-03', '495', 'deferred', -204440620),
	(5, 3, '2025-03', 'decoupling.small.amortization', 'amortized', -8375496),
	(5, 4, '2025-03', 'decoupling.small.amortization', 'interest', 567912),
	(5, 5, '2025-03', 'decoupling.small.deferral', 'deferred', 204440620),
	(5, 6, '2025-03', 'decoupling.small.deferral', 'interest', 4248293),
	(6, 0, '2025-04', '419', 'interest', -5704586),
	(6, 1, '2025-04', '495', 'amortized', 5582462),
	(6, 2, '2025-04', '495', 'deferred', -175589915),
	(6, 3, '2025-04', 'decoupling.small.amortization', 'amortized', -5582462),
	(6, 4, '2025-04', 'decoupling.small.amortization', 'interest', 492965),
	(6, 5, '2025-04', 'decoupling.small.deferral', 'deferred', 175589915),
	(6, 6, '2025-04', 'decoupling.small.deferral', 'interest', 5211621),
	(7, 0, '2025-05', '419', 'interest', -6624218),
	(7, 1, '2025-05', '495', 'amortized', 3826767),
	(7, 2, '2025-05', '495', 'deferred', -114743886),
	(7, 3, '2025-05', 'decoupling.small.amortization', 'amortized', -3826767),
	(7, 4, '2025-05', 'decoupling.small.amortization', 'interest', 466466),
	(7, 5, '2025-05', 'decoupling.small.deferral', 'deferred', 114743886),
	(7, 6, '2025-05', 'decoupling.small.deferral', 'interest', 6157752),
	(8, 0, '2025-06', '419', 'interest', -7316674),
	(8, 1, '2025-06', '495', 'amortized', 2024779),
	(8, 2, '2025-06', '495', 'deferred', -97977337),
	(8, 3, '2025-06', 'decoupling.small.amortization', 'amortized', -2024779),
	(8, 4, '2025-06', 'decoupling.small.amortization', 'interest', 450993),
	(8, 5, '2025-06', 'decoupling.small.deferral', 'deferred', 97977337),
	(8, 6, '2025-06', 'decoupling.small.deferral', 'interest', 6865681),
	(9, 0, '2025-07', '495', 'adjusted', -170000),
	(9, 1, '2025-07', 'decoupling.small.deferral', 'adjusted', 170000),
	(10, 0, '2025-07', '419', 'interest', -7658759),
	(10, 1, '2025-07', '495', 'amortized', 2210183),
	(10, 2, '2025-07', '495', 'deferred', -16427028),
	(10, 3, '2025-07', 'decoupling.small.amortization', 'amortized', -2210183),
	(10, 4, '2025-07', 'decoupling.small.amortization', 'interest', 437591),
	(10, 5, '2025-07', 'decoupling.small.deferral', 'deferred', 16427028),
	(10, 6, '2025-07', 'decoupling.small.deferral', 'interest', 7221168),
	(11, 0, '2025-08', '495', 'adjusted', -80000),
	(11, 1, '2025-08', 'decoupling.small.deferral', 'adjusted', 80000),
	(12, 0, '2025-08', '419', 'interest', -7892754),
	(12, 1, '2025-08', '495', 'amortized', 1619425),
	(12, 2, '2025-08', '495', 'deferred', -46713783),
	(12, 3, '2025-08', 'decoupling.small.amortization', 'amortized', -1619425),
	(12, 4, '2025-08', 'decoupling.small.amortization', 'interest', 428358),
	(12, 5, '2025-08', 'decoupling.small.deferral', 'deferred', 46713783),
	(12, 6, '2025-08', 'decoupling.small.deferral', 'interest', 7464396),
	(13, 0, '2025-09', '419', 'interest', -8037994),
	(13, 1, '2025-09', '495', 'amortized', 2823520),
	(13, 2, '2025-09', '495', 'deferred', 11659566),
	(13, 3, '2025-09', 'decoupling.small.amortization', 'amortized', -2823520),
	(13, 4, '2025-09', 'decoupling.small.amortization', 'interest', 417151),
	(13, 5, '2025-09', 'decoupling.small.deferral', 'deferred', -11659566),
	(13, 6, '2025-09', 'decoupling.small.deferral', 'interest', 7620843),
	(14, 0, '2025-10', '419', 'interest', -7992307),
	(14, 1, '2025-10', '495', 'amortized', 5841731),
	(14, 2, '2025-10', '495', 'deferred', 10371344),
	(14, 3, '2025-10', 'decoupling.small.amortization', 'amortized', -5841731),
	(14, 4, '2025-10', 'decoupling.small.amortization', 'interest', 392680),
	(14, 5, '2025-10', 'decoupling.small.deferral', 'deferred', -10371344),
	(14, 6, '2025-10', 'decoupling.small.deferral', 'interest', 7599627),
	(15, 0, '2025-11', '419', 'interest', -7921582),
	(15, 1, '2025-11', '495', 'amortized', 10145040),
	(15, 2, '2025-11', '495', 'deferred', 12258319),
	(15, 3, '2025-11', 'decoupling.small.amortization', 'amortized', -10145040),
	(15, 4, '2025-11', 'decoupling.small.amortization', 'interest', 345175),
	(15, 5, '2025-11', 'decoupling.small.deferral', 'deferred', -12258319),
	(15, 6, '2025-11', 'decoupling.small.deferral', 'interest', 7576407),
	(16, 0, '2025-12', '419', 'interest', -8215645),
	(16, 1, '2025-12', '495', 'amortized', 12812697),
	(16, 2, '2025-12', '495', 'deferred', -113472775),
	(16, 3, '2025-12', 'decoupling.small.amortization', 'amortized', -12812697),
	(16, 4, '2025-12', 'decoupling.small.amortization', 'interest', 275590),
	(16, 5, '2025-12', 'decoupling.small.deferral', 'deferred', 113472775),
	(16, 6, '2025-12', 'decoupling.small.deferral', 'interest', 7940055),
	(19, 0, '2026-01', '419', 'adjusted', 11743),
	(19, 1, '2026-01', '419', 'interest', -8937253),
	(19, 2, '2026-01', '431', 'interest', 788240),
	(19, 3, '2026-01', '495', 'adjusted', 1250000),
	(19, 4, '2026-01', '495', 'amortized', 12759830),
	(19, 5, '2026-01', '495', 'deferred', -248270102),
	(19, 6, '2026-01', '496', 'deferred', 131373328),
	(19, 7, '2026-01', 'decoupling.earnings.pending', 'deferred', -131373328),
	(19, 8, '2026-01', 'decoupling.earnings.pending', 'interest', -788240),
	(19, 9, '2026-01', 'decoupling.small.amortization', 'amortized', -12759830);
INSERT INTO public.totals VALUES
	(19, 10, '2026-01', 'decoupling.small.amortization', 'interest', 189502),
	(19, 11, '2026-01', 'decoupling.small.deferral', 'adjusted', 0),
	(19, 12, '2026-01', 'decoupling.small.deferral', 'deferred', 248270102),
	(19, 13, '2026-01', 'decoupling.small.deferral', 'interest', 744810),
	(19, 14, '2026-01', 'decoupling.small.deferral', 'transferred', -1335085190),
	(19, 15, '2026-01', 'decoupling.small.pending', 'adjusted', -1261743),
	(19, 16, '2026-01', 'decoupling.small.pending', 'interest', 8002941),
	(19, 17, '2026-01', 'decoupling.small.pending', 'transferred', 1335085190),
	(20, 0, '2026-02', '419', 'interest', -10423953),
	(20, 1, '2026-02', '431', 'interest', 792969),
	(20, 2, '2026-02', '495', 'amortized', 10403506),
	(20, 3, '2026-02', '495', 'deferred', -252585417),
	(20, 4, '2026-02', 'decoupling.earnings.pending', 'interest', -792969),
	(20, 5, '2026-02', 'decoupling.small.amortization', 'amortized', -10403506),
	(20, 6, '2026-02', 'decoupling.small.amortization', 'interest', 121149),
	(20, 7, '2026-02', 'decoupling.small.deferral', 'deferred', 252585417),
	(20, 8, '2026-02', 'decoupling.small.deferral', 'interest', 2251846),
	(20, 9, '2026-02', 'decoupling.small.pending', 'interest', 8050958),
	(22, 0, '2026-03', '419', 'interest', -11644657),
	(22, 1, '2026-03', '431', 'interest', 797727),
	(22, 2, '2026-03', '495', 'amortized', 8924823),
	(22, 3, '2026-03', '495', 'deferred', -152796268),
	(22, 4, '2026-03', 'decoupling.earnings.pending', 'interest', -797727),
	(22, 5, '2026-03', 'decoupling.small.amortization', 'amortized', -8924823),
	(22, 6, '2026-03', 'decoupling.small.amortization', 'interest', 63891),
	(22, 7, '2026-03', 'decoupling.small.deferral', 'deferred', 152796268),
	(22, 8, '2026-03', 'decoupling.small.deferral', 'interest', 3481502),
	(22, 9, '2026-03', 'decoupling.small.pending', 'interest', 8099264),
	(23, 0, '2026-04', '419', 'interest', -11974246),
	(23, 1, '2026-04', '431', 'interest', 755700),
	(23, 2, '2026-04', '495', 'amortized', 5551400),
	(23, 3, '2026-04', '495', 'deferred', -195509347),
	(23, 4, '2026-04', 'decoupling.earnings.pending', 'interest', -755700),
	(23, 5, '2026-04', 'decoupling.small.amortization', 'amortized', -5551400),
	(23, 6, '2026-04', 'decoupling.small.amortization', 'interest', 19630),
	(23, 7, '2026-04', 'decoupling.small.deferral', 'deferred', 195509347),
	(23, 8, '2026-04', 'decoupling.small.deferral', 'interest', 4282048),
	(23, 9, '2026-04', 'decoupling.small.pending', 'interest', 7672568),
	(26, 0, '2026-05', '419', 'adjusted', -2930),
	(26, 1, '2026-05', '419', 'interest', -12825007),
	(26, 2, '2026-05', '431', 'interest', 759970),
	(26, 3, '2026-05', '495', 'adjusted', -199080),
	(26, 4, '2026-05', '495', 'amortized', 37103792),
	(26, 5, '2026-05', '495', 'deferred', -123947627),
	(26, 6, '2026-05', 'decoupling.earnings.pending', 'interest', -759970),
	(26, 7, '2026-05', 'decoupling.small.amortization', 'amortized', -37103792),
	(26, 8, '2026-05', 'decoupling.small.amortization', 'interest', 5023491),
	(26, 9, '2026-05', 'decoupling.small.amortization', 'transferred', 906947078),
	(26, 10, '2026-05', 'decoupling.small.deferral', 'adjusted', 202010),
	(26, 11, '2026-05', 'decoupling.small.deferral', 'deferred', 123947627),
	(26, 12, '2026-05', 'decoupling.small.deferral', 'interest', 5209849),
	(26, 13, '2026-05', 'decoupling.small.pending', 'interest', 2591667),
	(26, 14, '2026-05', 'decoupling.small.pending', 'transferred', -906947078);


--
-- Data for Name: workings; Type: TABLE DATA; Schema: public; Owner: -
--

INSERT INTO public.workings VALUES
	(3, 0, '2025-01', '{"steps":[["decoupling.small.amortization","opening","1105220.18","money","Cascade WN U-3, Rule 21","",["tariff","1105220.18","mechanisms.decoupling.groups.small.opening.amortization","","opening balance"]],["decoupling.small","customers","230557","count","","",["sum",["input","203178",3,"customers"],["input","27379",4,"customers"]]],["decoupling.small","authorized margin","14428257.06","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230557","decoupling.small","customers","2025-01",null],["tariff","62.58","mechanisms.decoupling.groups.small.authorized_margin (January)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","11471747.24","money","","",["-",["+",["sum",["input","6397852.02",3,"billed_margin"],["input","5570174.82",4,"billed_margin"]],["sum",["input","1962592.52",3,"unbilled_margin"],["input","1917378.39",4,"unbilled_margin"]]],["sum",["input","2708072.48",1,"unbilled_margin"],["input","1668178.03",2,"unbilled_margin"]]]],["decoupling.small","deferral","2956509.82","money","Cascade WN U-3, Rule 21","",["-",["step","14428257.06","decoupling.small","authorized margin","2025-01",null],["step","11471747.24","decoupling.small","calendar margin","2025-01",null]]],["decoupling.small","amortization","-126431.47","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16404749",3,"billed_therms"],["input","14282500",4,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.0067","factor","","interest-terms",["/",["percent",["tariff","8.04","FERC rate 2025Q1 (published)","2025-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","1478254.91","money","","",["/",["step","2956509.82","decoupling.small","deferral","2025-01",null],["number","2"]]],["decoupling.small.deferral","interest","9904.31","money","","",["round",["*",["step","1478254.91","decoupling.small.deferral","interest base","2025-01",null],["step","0.0067","interest terms ferc","monthly factor","2025-01",null]],["number","2"]]],["decoupling.small.deferral","closing balance","2966414.13","money","","",["sum",["step","2956509.82","decoupling.small","deferral","2025-01",null],["step","9904.31","decoupling.small.deferral","interest","2025-01",null]]],["decoupling.small.amortization","interest base","1042004.445","money","","",["+",["step","1105220.18","decoupling.small.amortization","opening","2025-01",null],["/",["step","-126431.47","decoupling.small","amortization","2025-01",null],["number","2"]]]],["decoupling.small.amortization","interest","6981.43","money","","",["round",["*",["step","1042004.445","decoupling.small.amortization","interest base","2025-01",null],["step","0.0067","interest terms ferc","monthly factor","2025-01",null]],["number","2"]]],["decoupling.small.amortization","closing balance","985770.14","money","","",["sum",["step","1105220.18","decoupling.small.amortization","opening","2025-01",null],["step","-126431.47","decoupling.small","amortization","2025-01",null],["step","6981.43","decoupling.small.amortization","interest","2025-01",null]]]],"moves":[["opening","decoupling.small.amortization","opening-balances",110522018,"decoupling.small.amortization","opening","decoupling.small: Opening balance, amortization","Cascade WN U-3, Rule 21"],["deferral","decoupling.small.deferral","495",295650982,"decoupling.small","deferral","decoupling.small: Deferral for January 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-12643147,"decoupling.small","amortization","decoupling.small: Amortization for January 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",990431,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for January 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",698143,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for January 2025","Cascade WN U-3, Rule 21"]]}'),
	(4, 0, '2025-02', '{"steps":[["decoupling.small","customers","230496","count","","",["sum",["input","203133",5,"customers"],["input","27363",6,"customers"]]],["decoupling.small","authorized margin","11377282.56","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230496","decoupling.small","customers","2025-02",null],["tariff","49.36","mechanisms.decoupling.groups.small.authorized_margin (February)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","9052826.27","money","","",["-",["+",["sum",["input","5385959.88",5,"billed_margin"],["input","4318930.33",6,"billed_margin"]],["sum",["input","1677872.72",5,"unbilled_margin"],["input","1550034.25",6,"unbilled_margin"]]],["sum",["input","1962592.52",3,"unbilled_margin"],["input","1917378.39",4,"unbilled_margin"]]]],["decoupling.small","deferral","2324456.29","money","Cascade WN U-3, Rule 21","",["-",["step","11377282.56","decoupling.small","authorized margin","2025-02",null],["step","9052826.27","decoupling.small","calendar margin","2025-02",null]]],["decoupling.small","amortization","-102523.46","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","13810154",5,"billed_therms"],["input","11074180",6,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.0067","factor","","interest-terms",["/",["percent",["tariff","8.04","FERC rate 2025Q1 (published)","2025-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","4128642.275","money","","",["+",["step","2966414.13","decoupling.small.deferral","closing balance","2025-01",3],["/",["step","2324456.29","decoupling.small","deferral","2025-02",null],["number","2"]]]],["decoupling.small.deferral","interest","27661.90","money","","",["round",["*",["step","4128642.275","decoupling.small.deferral","interest base","2025-02",null],["step","0.0067","interest terms ferc","monthly factor","2025-02",null]],["number","2"]]],["decoupling.small.deferral","closing balance","5318532.32","money","","",["sum",["step","2966414.13","decoupling.small.deferral","closing balance","2025-01",3],["step","2324456.29","decoupling.small","deferral","2025-02",null],["step","27661.90","decoupling.small.deferral","interest","2025-02",null]]],["decoupling.small.amortization","interest base","934508.41","money","","",["+",["step","985770.14","decoupling.small.amortization","closing balance","2025-01",3],["/",["step","-102523.46","decoupling.small","amortization","2025-02",null],["number","2"]]]],["decoupling.small.amortization","interest","6261.21","money","","",["round",["*",["step","934508.41","decoupling.small.amortization","interest base","2025-02",null],["step","0.0067","interest terms ferc","monthly factor","2025-02",null]],["number","2"]]],["decoupling.small.amortization","closing balance","889507.89","money","","",["sum",["step","985770.14","decoupling.small.amortization","closing balance","2025-01",3],["step","-102523.46","decoupling.small","amortization","2025-02",null],["step","6261.21","decoupling.small.amortization","interest","2025-02",null]]]],"moves":[["deferral","decoupling.small.deferral","495",232445629,"decoupling.small","deferral","decoupling.small: Deferral for February 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-10252346,"decoupling.small","amortization","decoupling.small: Amortization for February 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",2766190,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for February 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",626121,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for February 2025","Cascade WN U-3, Rule 21"]]}'),
	(5, 0, '2025-03', '{"steps":[["decoupling.small","customers","230946","count","","",["sum",["input","203345",7,"customers"],["input","27601",8,"customers"]]],["decoupling.small","authorized margin","9563473.86","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230946","decoupling.small","customers","2025-03",null],["tariff","41.41","mechanisms.decoupling.groups.small.authorized_margin (March)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","7519067.66","money","","",["-",["+",["sum",["input","4391164.71",7,"billed_margin"],["input","3537096.06",8,"billed_margin"]],["sum",["input","1653440.23",7,"unbilled_margin"],["input","1165273.63",8,"unbilled_margin"]]],["sum",["input","1677872.72",5,"unbilled_margin"],["input","1550034.25",6,"unbilled_margin"]]]],["decoupling.small","deferral","2044406.20","money","Cascade WN U-3, Rule 21","",["-",["step","9563473.86","decoupling.small","authorized margin","2025-03",null],["step","7519067.66","decoupling.small","calendar margin","2025-03",null]]],["decoupling.small","amortization","-83754.96","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","11259397",7,"billed_therms"],["input","9069477",8,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.0067","factor","","interest-terms",["/",["percent",["tariff","8.04","FERC rate 2025Q1 (published)","2025-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","6340735.42","money","","",["+",["step","5318532.32","decoupling.small.deferral","closing balance","2025-02",4],["/",["step","2044406.20","decoupling.small","deferral","2025-03",null],["number","2"]]]],["decoupling.small.deferral","interest","42482.93","money","","",["round",["*",["step","6340735.42","decoupling.small.deferral","interest base","2025-03",null],["step","0.0067","interest terms ferc","monthly factor","2025-03",null]],["number","2"]]],["decoupling.small.deferral","closing balance","7405421.45","money","","",["sum",["step","5318532.32","decoupling.small.deferral","closing balance","2025-02",4],["step","2044406.20","decoupling.small","deferral","2025-03",null],["step","42482.93","decoupling.small.deferral","interest","2025-03",null]]],["decoupling.small.amortization","interest base","847630.41","money","","",["+",["step","889507.89","decoupling.small.amortization","closing balance","2025-02",4],["/",["step","-83754.96","decoupling.small","amortization","2025-03",null],["number","2"]]]],["decoupling.small.amortization","interest","5679.12","money","","",["round",["*",["step","847630.41","decoupling.small.amortization","interest base","2025-03",null],["step","0.0067","interest terms ferc","monthly factor","2025-03",null]],["number","2"]]],["decoupling.small.amortization","closing balance","811432.05","money","","",["sum",["step","889507.89","decoupling.small.amortization","closing balance","2025-02",4],["step","-83754.96","decoupling.small","amortization","2025-03",null],["step","5679.12","decoupling.small.amortization","interest","2025-03",null]]]],"moves":[["deferral","decoupling.small.deferral","495",204440620,"decoupling.small","deferral","decoupling.small: Deferral for March 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-8375496,"decoupling.small","amortization","decoupling.small: Amortization for March 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",4248293,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for March 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",567912,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for March 2025","Cascade WN U-3, Rule 21"]]}'),
	(6, 0, '2025-04', '{"steps":[["decoupling.small","customers","230781","count","","",["sum",["input","203334",9,"customers"],["input","27447",10,"customers"]]],["decoupling.small","authorized margin","6161852.70","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230781","decoupling.small","customers","2025-04",null],["tariff","26.70","mechanisms.decoupling.groups.small.authorized_margin (April)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","4405953.55","money","","",["-",["+",["sum",["input","2937555.88",9,"billed_margin"],["input","2346812.75",10,"billed_margin"]],["sum",["input","1051687.64",9,"unbilled_margin"],["input","888611.14",10,"unbilled_margin"]]],["sum",["input","1653440.23",7,"unbilled_margin"],["input","1165273.63",8,"unbilled_margin"]]]],["decoupling.small","deferral","1755899.15","money","Cascade WN U-3, Rule 21","",["-",["step","6161852.70","decoupling.small","authorized margin","2025-04",null],["step","4405953.55","decoupling.small","calendar margin","2025-04",null]]],["decoupling.small","amortization","-55824.62","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","7532195",9,"billed_therms"],["input","6017469",10,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","151/24000","factor","","interest-terms",["/",["percent",["tariff","7.55","FERC rate 2025Q2 (published)","2025-04-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","8283371.025","money","","",["+",["step","7405421.45","decoupling.small.deferral","closing balance","2025-03",5],["/",["step","1755899.15","decoupling.small","deferral","2025-04",null],["number","2"]]]],["decoupling.small.deferral","interest","52116.21","money","","",["round",["*",["step","8283371.025","decoupling.small.deferral","interest base","2025-04",null],["step","151/24000","interest terms ferc","monthly factor","2025-04",null]],["number","2"]]],["decoupling.small.deferral","closing balance","9213436.81","money","","",["sum",["step","7405421.45","decoupling.small.deferral","closing balance","2025-03",5],["step","1755899.15","decoupling.small","deferral","2025-04",null],["step","52116.21","decoupling.small.deferral","interest","2025-04",null]]],["decoupling.small.amortization","interest base","783519.74","money","","",["+",["step","811432.05","decoupling.small.amortization","closing balance","2025-03",5],["/",["step","-55824.62","decoupling.small","amortization","2025-04",null],["number","2"]]]],["decoupling.small.amortization","interest","4929.65","money","","",["round",["*",["step","783519.74","decoupling.small.amortization","interest base","2025-04",null],["step","151/24000","interest terms ferc","monthly factor","2025-04",null]],["number","2"]]],["decoupling.small.amortization","closing balance","760537.08","money","","",["sum",["step","811432.05","decoupling.small.amortization","closing balance","2025-03",5],["step","-55824.62","decoupling.small","amortization","2025-04",null],["step","4929.65","decoupling.small.amortization","interest","2025-04",null]]]],"moves":[["deferral","decoupling.small.deferral","495",175589915,"decoupling.small","deferral","decoupling.small: Deferral for April 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-5582462,"decoupling.small","amortization","decoupling.small: Amortization for April 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",5211621,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for April 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",492965,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for April 2025","Cascade WN U-3, Rule 21"]]}'),
	(7, 0, '2025-05', '{"steps":[["decoupling.small","customers","230605","count","","",["sum",["input","203238",11,"customers"],["input","27367",12,"customers"]]],["decoupling.small","authorized margin","4054035.90","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230605","decoupling.small","customers","2025-05",null],["tariff","17.58","mechanisms.decoupling.groups.small.authorized_margin (May)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","2906597.04","money","","",["-",["+",["sum",["input","1964219.78",11,"billed_margin"],["input","1658205.27",12,"billed_margin"]],["sum",["input","707729.66",11,"unbilled_margin"],["input","516741.11",12,"unbilled_margin"]]],["sum",["input","1051687.64",9,"unbilled_margin"],["input","888611.14",10,"unbilled_margin"]]]],["decoupling.small","deferral","1147438.86","money","Cascade WN U-3, Rule 21","",["-",["step","4054035.90","decoupling.small","authorized margin","2025-05",null],["step","2906597.04","decoupling.small","calendar margin","2025-05",null]]],["decoupling.small","amortization","-38267.67","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","5036461",11,"billed_therms"],["input","4251808",12,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","151/24000","factor","","interest-terms",["/",["percent",["tariff","7.55","FERC rate 2025Q2 (published)","2025-04-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","9787156.24","money","","",["+",["step","9213436.81","decoupling.small.deferral","closing balance","2025-04",6],["/",["step","1147438.86","decoupling.small","deferral","2025-05",null],["number","2"]]]],["decoupling.small.deferral","interest","61577.52","money","","",["round",["*",["step","9787156.24","decoupling.small.deferral","interest base","2025-05",null],["step","151/24000","interest terms ferc","monthly factor","2025-05",null]],["number","2"]]],["decoupling.small.deferral","closing balance","10422453.19","money","","",["sum",["step","9213436.81","decoupling.small.deferral","closing balance","2025-04",6],["step","1147438.86","decoupling.small","deferral","2025-05",null],["step","61577.52","decoupling.small.deferral","interest","2025-05",null]]],["decoupling.small.amortization","interest base","741403.245","money","","",["+",["step","760537.08","decoupling.small.amortization","closing balance","2025-04",6],["/",["step","-38267.67","decoupling.small","amortization","2025-05",null],["number","2"]]]],["decoupling.small.amortization","interest","4664.66","money","","",["round",["*",["step","741403.245","decoupling.small.amortization","interest base","2025-05",null],["step","151/24000","interest terms ferc","monthly factor","2025-05",null]],["number","2"]]],["decoupling.small.amortization","closing balance","726934.07","money","","",["sum",["step","760537.08","decoupling.small.amortization","closing balance","2025-04",6],["step","-38267.67","decoupling.small","amortization","2025-05",null],["step","4664.66","decoupling.small.amortization","interest","2025-05",null]]]],"moves":[["deferral","decoupling.small.deferral","495",114743886,"decoupling.small","deferral","decoupling.small: Deferral for May 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-3826767,"decoupling.small","amortization","decoupling.small: Amortization for May 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",6157752,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for May 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",466466,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for May 2025","Cascade WN U-3, Rule 21"]]}'),
	(8, 0, '2025-06', '{"steps":[["decoupling.small","customers","229830","count","","",["sum",["input","202452",13,"customers"],["input","27378",14,"customers"]]],["decoupling.small","authorized margin","2300598.30","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229830","decoupling.small","customers","2025-06",null],["tariff","10.01","mechanisms.decoupling.groups.small.authorized_margin (June)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","1320824.93","money","","",["-",["+",["sum",["input","1038686.84",13,"billed_margin"],["input","877972.32",14,"billed_margin"]],["sum",["input","354704.18",13,"unbilled_margin"],["input","273932.36",14,"unbilled_margin"]]],["sum",["input","707729.66",11,"unbilled_margin"],["input","516741.11",12,"unbilled_margin"]]]],["decoupling.small","deferral","979773.37","money","Cascade WN U-3, Rule 21","",["-",["step","2300598.30","decoupling.small","authorized margin","2025-06",null],["step","1320824.93","decoupling.small","calendar margin","2025-06",null]]],["decoupling.small","amortization","-20247.79","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","2663300",13,"billed_therms"],["input","2251211",14,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","151/24000","factor","","interest-terms",["/",["percent",["tariff","7.55","FERC rate 2025Q2 (published)","2025-04-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","10912339.875","money","","",["+",["step","10422453.19","decoupling.small.deferral","closing balance","2025-05",7],["/",["step","979773.37","decoupling.small","deferral","2025-06",null],["number","2"]]]],["decoupling.small.deferral","interest","68656.81","money","","",["round",["*",["step","10912339.875","decoupling.small.deferral","interest base","2025-06",null],["step","151/24000","interest terms ferc","monthly factor","2025-06",null]],["number","2"]]],["decoupling.small.deferral","closing balance","11470883.37","money","","",["sum",["step","10422453.19","decoupling.small.deferral","closing balance","2025-05",7],["step","979773.37","decoupling.small","deferral","2025-06",null],["step","68656.81","decoupling.small.deferral","interest","2025-06",null]]],["decoupling.small.amortization","interest base","716810.175","money","","",["+",["step","726934.07","decoupling.small.amortization","closing balance","2025-05",7],["/",["step","-20247.79","decoupling.small","amortization","2025-06",null],["number","2"]]]],["decoupling.small.amortization","interest","4509.93","money","","",["round",["*",["step","716810.175","decoupling.small.amortization","interest base","2025-06",null],["step","151/24000","interest terms ferc","monthly factor","2025-06",null]],["number","2"]]],["decoupling.small.amortization","closing balance","711196.21","money","","",["sum",["step","726934.07","decoupling.small.amortization","closing balance","2025-05",7],["step","-20247.79","decoupling.small","amortization","2025-06",null],["step","4509.93","decoupling.small.amortization","interest","2025-06",null]]]],"moves":[["deferral","decoupling.small.deferral","495",97977337,"decoupling.small","deferral","decoupling.small: Deferral for June 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-2024779,"decoupling.small","amortization","decoupling.small: Amortization for June 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",6865681,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for June 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",450993,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for June 2025","Cascade WN U-3, Rule 21"]]}'),
	(10, 0, '2025-07', '{"steps":[["decoupling.small","customers","230341","count","","",["sum",["input","202951",15,"customers"],["input","27390",16,"customers"]]],["decoupling.small","authorized margin","2381725.94","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230341","decoupling.small","customers","2025-07",null],["tariff","10.34","mechanisms.decoupling.groups.small.authorized_margin (July)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","2217455.66","money","","",["-",["+",["sum",["input","1163451.32",15,"billed_margin"],["input","928711.95",16,"billed_margin"]],["sum",["input","395390.51",15,"unbilled_margin"],["input","358538.42",16,"unbilled_margin"]]],["sum",["input","354704.18",13,"unbilled_margin"],["input","273932.36",14,"unbilled_margin"]]]],["decoupling.small","deferral","164270.28","money","Cascade WN U-3, Rule 21","",["-",["step","2381725.94","decoupling.small","authorized margin","2025-07",null],["step","2217455.66","decoupling.small","calendar margin","2025-07",null]]],["decoupling.small","amortization","-22101.83","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","2983209",15,"billed_therms"],["input","2381313",16,"billed_therms"]]],["number","2"]]]],["decoupling.small.deferral","manual entries","1700.00","money","","",["given","1700.00","manual entries to decoupling.small.deferral","the journal of 2025-07"]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q3 (published)","2025-07-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","11553868.51","money","","",["+",["step","11470883.37","decoupling.small.deferral","closing balance","2025-06",8],["/",["+",["step","164270.28","decoupling.small","deferral","2025-07",null],["step","1700.00","decoupling.small.deferral","manual entries","2025-07",null]],["number","2"]]]],["decoupling.small.deferral","interest","72211.68","money","","",["round",["*",["step","11553868.51","decoupling.small.deferral","interest base","2025-07",null],["step","0.00625","interest terms ferc","monthly factor","2025-07",null]],["number","2"]]],["decoupling.small.deferral","closing balance","11709065.33","money","","",["sum",["step","11470883.37","decoupling.small.deferral","closing balance","2025-06",8],["+",["step","164270.28","decoupling.small","deferral","2025-07",null],["step","1700.00","decoupling.small.deferral","manual entries","2025-07",null]],["step","72211.68","decoupling.small.deferral","interest","2025-07",null]]],["decoupling.small.amortization","interest base","700145.295","money","","",["+",["step","711196.21","decoupling.small.amortization","closing balance","2025-06",8],["/",["step","-22101.83","decoupling.small","amortization","2025-07",null],["number","2"]]]],["decoupling.small.amortization","interest","4375.91","money","","",["round",["*",["step","700145.295","decoupling.small.amortization","interest base","2025-07",null],["step","0.00625","interest terms ferc","monthly factor","2025-07",null]],["number","2"]]],["decoupling.small.amortization","closing balance","693470.29","money","","",["sum",["step","711196.21","decoupling.small.amortization","closing balance","2025-06",8],["step","-22101.83","decoupling.small","amortization","2025-07",null],["step","4375.91","decoupling.small.amortization","interest","2025-07",null]]]],"moves":[["deferral","decoupling.small.deferral","495",16427028,"decoupling.small","deferral","decoupling.small: Deferral for July 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-2210183,"decoupling.small","amortization","decoupling.small: Amortization for July 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7221168,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for July 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",437591,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for July 2025","Cascade WN U-3, Rule 21"]]}'),
	(12, 0, '2025-08', '{"steps":[["decoupling.small","customers","230438","count","","",["sum",["input","202803",17,"customers"],["input","27635",18,"customers"]]],["decoupling.small","authorized margin","1776676.98","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230438","decoupling.small","customers","2025-08",null],["tariff","7.71","mechanisms.decoupling.groups.small.authorized_margin (August)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","1309539.15","money","","",["-",["+",["sum",["input","843902.04",17,"billed_margin"],["input","689048.57",18,"billed_margin"]],["sum",["input","272634.39",17,"unbilled_margin"],["input","257883.08",18,"unbilled_margin"]]],["sum",["input","395390.51",15,"unbilled_margin"],["input","358538.42",16,"unbilled_margin"]]]],["decoupling.small","deferral","467137.83","money","Cascade WN U-3, Rule 21","",["-",["step","1776676.98","decoupling.small","authorized margin","2025-08",null],["step","1309539.15","decoupling.small","calendar margin","2025-08",null]]],["decoupling.small","amortization","-16194.25","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","2163851",17,"billed_therms"],["input","1766791",18,"billed_therms"]]],["number","2"]]]],["decoupling.small.deferral","manual entries","800.00","money","","",["given","800.00","manual entries to decoupling.small.deferral","the journal of 2025-08"]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q3 (published)","2025-07-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","11943034.245","money","","",["+",["step","11709065.33","decoupling.small.deferral","closing balance","2025-07",10],["/",["+",["step","467137.83","decoupling.small","deferral","2025-08",null],["step","800.00","decoupling.small.deferral","manual entries","2025-08",null]],["number","2"]]]],["decoupling.small.deferral","interest","74643.96","money","","",["round",["*",["step","11943034.245","decoupling.small.deferral","interest base","2025-08",null],["step","0.00625","interest terms ferc","monthly factor","2025-08",null]],["number","2"]]],["decoupling.small.deferral","closing balance","12251647.12","money","","",["sum",["step","11709065.33","decoupling.small.deferral","closing balance","2025-07",10],["+",["step","467137.83","decoupling.small","deferral","2025-08",null],["step","800.00","decoupling.small.deferral","manual entries","2025-08",null]],["step","74643.96","decoupling.small.deferral","interest","2025-08",null]]],["decoupling.small.amortization","interest base","685373.165","money","","",["+",["step","693470.29","decoupling.small.amortization","closing balance","2025-07",10],["/",["step","-16194.25","decoupling.small","amortization","2025-08",null],["number","2"]]]],["decoupling.small.amortization","interest","4283.58","money","","",["round",["*",["step","685373.165","decoupling.small.amortization","interest base","2025-08",null],["step","0.00625","interest terms ferc","monthly factor","2025-08",null]],["number","2"]]],["decoupling.small.amortization","closing balance","681559.62","money","","",["sum",["step","693470.29","decoupling.small.amortization","closing balance","2025-07",10],["step","-16194.25","decoupling.small","amortization","2025-08",null],["step","4283.58","decoupling.small.amortization","interest","2025-08",null]]]],"moves":[["deferral","decoupling.small.deferral","495",46713783,"decoupling.small","deferral","decoupling.small: Deferral for August 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-1619425,"decoupling.small","amortization","decoupling.small: Amortization for August 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7464396,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for August 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",428358,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for August 2025","Cascade WN U-3, Rule 21"]]}'),
	(13, 0, '2025-09', '{"steps":[["decoupling.small","customers","231521","count","","",["sum",["input","203922",19,"customers"],["input","27599",20,"customers"]]],["decoupling.small","authorized margin","3028294.68","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","231521","decoupling.small","customers","2025-09",null],["tariff","13.08","mechanisms.decoupling.groups.small.authorized_margin (September)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","3144890.34","money","","",["-",["+",["sum",["input","1433155.79",19,"billed_margin"],["input","1239593.88",20,"billed_margin"]],["sum",["input","535964.21",19,"unbilled_margin"],["input","466693.93",20,"unbilled_margin"]]],["sum",["input","272634.39",17,"unbilled_margin"],["input","257883.08",18,"unbilled_margin"]]]],["decoupling.small","deferral","-116595.66","money","Cascade WN U-3, Rule 21","",["-",["step","3028294.68","decoupling.small","authorized margin","2025-09",null],["step","3144890.34","decoupling.small","calendar margin","2025-09",null]]],["decoupling.small","amortization","-28235.20","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","3674758",19,"billed_therms"],["input","3178446",20,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q3 (published)","2025-07-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12193349.29","money","","",["+",["step","12251647.12","decoupling.small.deferral","closing balance","2025-08",12],["/",["step","-116595.66","decoupling.small","deferral","2025-09",null],["number","2"]]]],["decoupling.small.deferral","interest","76208.43","money","","",["round",["*",["step","12193349.29","decoupling.small.deferral","interest base","2025-09",null],["step","0.00625","interest terms ferc","monthly factor","2025-09",null]],["number","2"]]],["decoupling.small.deferral","closing balance","12211259.89","money","","",["sum",["step","12251647.12","decoupling.small.deferral","closing balance","2025-08",12],["step","-116595.66","decoupling.small","deferral","2025-09",null],["step","76208.43","decoupling.small.deferral","interest","2025-09",null]]],["decoupling.small.amortization","interest base","667442.02","money","","",["+",["step","681559.62","decoupling.small.amortization","closing balance","2025-08",12],["/",["step","-28235.20","decoupling.small","amortization","2025-09",null],["number","2"]]]],["decoupling.small.amortization","interest","4171.51","money","","",["round",["*",["step","667442.02","decoupling.small.amortization","interest base","2025-09",null],["step","0.00625","interest terms ferc","monthly factor","2025-09",null]],["number","2"]]],["decoupling.small.amortization","closing balance","657495.93","money","","",["sum",["step","681559.62","decoupling.small.amortization","closing balance","2025-08",12],["step","-28235.20","decoupling.small","amortization","2025-09",null],["step","4171.51","decoupling.small.amortization","interest","2025-09",null]]]],"moves":[["deferral","decoupling.small.deferral","495",-11659566,"decoupling.small","deferral","decoupling.small: Deferral for September 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-2823520,"decoupling.small","amortization","decoupling.small: Amortization for September 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7620843,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for September 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",417151,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for September 2025","Cascade WN U-3, Rule 21"]]}'),
	(14, 0, '2025-10', '{"steps":[["decoupling.small","customers","229917","count","","",["sum",["input","202415",21,"customers"],["input","27502",22,"customers"]]],["decoupling.small","authorized margin","6373299.24","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229917","decoupling.small","customers","2025-10",null],["tariff","27.72","mechanisms.decoupling.groups.small.authorized_margin (October)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","6477012.68","money","","",["-",["+",["sum",["input","2959018.79",21,"billed_margin"],["input","2570774.80",22,"billed_margin"]],["sum",["input","1075596.87",21,"unbilled_margin"],["input","874280.36",22,"unbilled_margin"]]],["sum",["input","535964.21",19,"unbilled_margin"],["input","466693.93",20,"unbilled_margin"]]]],["decoupling.small","deferral","-103713.44","money","Cascade WN U-3, Rule 21","",["-",["step","6373299.24","decoupling.small","authorized margin","2025-10",null],["step","6477012.68","decoupling.small","calendar margin","2025-10",null]]],["decoupling.small","amortization","-58417.31","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","7587228",21,"billed_therms"],["input","6591730",22,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12159403.17","money","","",["+",["step","12211259.89","decoupling.small.deferral","closing balance","2025-09",13],["/",["step","-103713.44","decoupling.small","deferral","2025-10",null],["number","2"]]]],["decoupling.small.deferral","interest","75996.27","money","","",["round",["*",["step","12159403.17","decoupling.small.deferral","interest base","2025-10",null],["step","0.00625","interest terms ferc","monthly factor","2025-10",null]],["number","2"]]],["decoupling.small.deferral","closing balance","12183542.72","money","","",["sum",["step","12211259.89","decoupling.small.deferral","closing balance","2025-09",13],["step","-103713.44","decoupling.small","deferral","2025-10",null],["step","75996.27","decoupling.small.deferral","interest","2025-10",null]]],["decoupling.small.amortization","interest base","628287.275","money","","",["+",["step","657495.93","decoupling.small.amortization","closing balance","2025-09",13],["/",["step","-58417.31","decoupling.small","amortization","2025-10",null],["number","2"]]]],["decoupling.small.amortization","interest","3926.80","money","","",["round",["*",["step","628287.275","decoupling.small.amortization","interest base","2025-10",null],["step","0.00625","interest terms ferc","monthly factor","2025-10",null]],["number","2"]]],["decoupling.small.amortization","closing balance","603005.42","money","","",["sum",["step","657495.93","decoupling.small.amortization","closing balance","2025-09",13],["step","-58417.31","decoupling.small","amortization","2025-10",null],["step","3926.80","decoupling.small.amortization","interest","2025-10",null]]]],"moves":[["deferral","decoupling.small.deferral","495",-10371344,"decoupling.small","deferral","decoupling.small: Deferral for October 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-5841731,"decoupling.small","amortization","decoupling.small: Amortization for October 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7599627,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for October 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",392680,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for October 2025","Cascade WN U-3, Rule 21"]]}'),
	(15, 0, '2025-11', '{"steps":[["decoupling.small","customers","230391","count","","",["sum",["input","202987",23,"customers"],["input","27404",24,"customers"]]],["decoupling.small","authorized margin","10862935.65","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230391","decoupling.small","customers","2025-11",null],["tariff","47.15","mechanisms.decoupling.groups.small.authorized_margin (November)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","10985518.84","money","","",["-",["+",["sum",["input","5225487.44",23,"billed_margin"],["input","4377826.92",24,"billed_margin"]],["sum",["input","1614915.07",23,"unbilled_margin"],["input","1717166.64",24,"unbilled_margin"]]],["sum",["input","1075596.87",21,"unbilled_margin"],["input","874280.36",22,"unbilled_margin"]]]],["decoupling.small","deferral","-122583.19","money","Cascade WN U-3, Rule 21","",["-",["step","10862935.65","decoupling.small","authorized margin","2025-11",null],["step","10985518.84","decoupling.small","calendar margin","2025-11",null]]],["decoupling.small","amortization","-101450.40","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","13398686",23,"billed_therms"],["input","11225197",24,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12122251.125","money","","",["+",["step","12183542.72","decoupling.small.deferral","closing balance","2025-10",14],["/",["step","-122583.19","decoupling.small","deferral","2025-11",null],["number","2"]]]],["decoupling.small.deferral","interest","75764.07","money","","",["round",["*",["step","12122251.125","decoupling.small.deferral","interest base","2025-11",null],["step","0.00625","interest terms ferc","monthly factor","2025-11",null]],["number","2"]]],["decoupling.small.deferral","closing balance","12136723.60","money","","",["sum",["step","12183542.72","decoupling.small.deferral","closing balance","2025-10",14],["step","-122583.19","decoupling.small","deferral","2025-11",null],["step","75764.07","decoupling.small.deferral","interest","2025-11",null]]],["decoupling.small.amortization","interest base","552280.22","money","","",["+",["step","603005.42","decoupling.small.amortization","closing balance","2025-10",14],["/",["step","-101450.40","decoupling.small","amortization","2025-11",null],["number","2"]]]],["decoupling.small.amortization","interest","3451.75","money","","",["round",["*",["step","552280.22","decoupling.small.amortization","interest base","2025-11",null],["step","0.00625","interest terms ferc","monthly factor","2025-11",null]],["number","2"]]],["decoupling.small.amortization","closing balance","505006.77","money","","",["sum",["step","603005.42","decoupling.small.amortization","closing balance","2025-10",14],["step","-101450.40","decoupling.small","amortization","2025-11",null],["step","3451.75","decoupling.small.amortization","interest","2025-11",null]]]],"moves":[["deferral","decoupling.small.deferral","495",-12258319,"decoupling.small","deferral","decoupling.small: Deferral for November 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-10145040,"decoupling.small","amortization","decoupling.small: Amortization for November 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7576407,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for November 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",345175,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for November 2025","Cascade WN U-3, Rule 21"]]}'),
	(16, 0, '2025-12', '{"steps":[["decoupling.small","customers","231034","count","","",["sum",["input","203444",25,"customers"],["input","27590",26,"customers"]]],["decoupling.small","authorized margin","14337970.04","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","231034","decoupling.small","customers","2025-12",null],["tariff","62.06","mechanisms.decoupling.groups.small.authorized_margin (December)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","13203242.29","money","","",["-",["+",["sum",["input","6496766.81",25,"billed_margin"],["input","5631756.62",26,"billed_margin"]],["sum",["input","2374520.36",25,"unbilled_margin"],["input","2032280.21",26,"unbilled_margin"]]],["sum",["input","1614915.07",23,"unbilled_margin"],["input","1717166.64",24,"unbilled_margin"]]]],["decoupling.small","deferral","1134727.75","money","Cascade WN U-3, Rule 21","",["-",["step","14337970.04","decoupling.small","authorized margin","2025-12",null],["step","13203242.29","decoupling.small","calendar margin","2025-12",null]]],["decoupling.small","amortization","-128126.97","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16658376",25,"billed_therms"],["input","14440402",26,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12704087.475","money","","",["+",["step","12136723.60","decoupling.small.deferral","closing balance","2025-11",15],["/",["step","1134727.75","decoupling.small","deferral","2025-12",null],["number","2"]]]],["decoupling.small.deferral","interest","79400.55","money","","",["round",["*",["step","12704087.475","decoupling.small.deferral","interest base","2025-12",null],["step","0.00625","interest terms ferc","monthly factor","2025-12",null]],["number","2"]]],["decoupling.small.deferral","closing balance","13350851.90","money","","",["sum",["step","12136723.60","decoupling.small.deferral","closing balance","2025-11",15],["step","1134727.75","decoupling.small","deferral","2025-12",null],["step","79400.55","decoupling.small.deferral","interest","2025-12",null]]],["decoupling.small.amortization","interest base","440943.285","money","","",["+",["step","505006.77","decoupling.small.amortization","closing balance","2025-11",15],["/",["step","-128126.97","decoupling.small","amortization","2025-12",null],["number","2"]]]],["decoupling.small.amortization","interest","2755.90","money","","",["round",["*",["step","440943.285","decoupling.small.amortization","interest base","2025-12",null],["step","0.00625","interest terms ferc","monthly factor","2025-12",null]],["number","2"]]],["decoupling.small.amortization","closing balance","379635.70","money","","",["sum",["step","505006.77","decoupling.small.amortization","closing balance","2025-11",15],["step","-128126.97","decoupling.small","amortization","2025-12",null],["step","2755.90","decoupling.small.amortization","interest","2025-12",null]]]],"moves":[["deferral","decoupling.small.deferral","495",113472775,"decoupling.small","deferral","decoupling.small: Deferral for December 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-12812697,"decoupling.small","amortization","decoupling.small: Amortization for December 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7940055,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for December 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",275590,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for December 2025","Cascade WN U-3, Rule 21"]]}'),
	(18, 0, '2025-11', '{"steps":[["decoupling.small","customers","230391","count","","",["sum",["input","202987",87,"customers"],["input","27404",24,"customers"]]],["decoupling.small","authorized margin","10862935.65","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230391","decoupling.small","customers","2025-11",null],["tariff","47.15","mechanisms.decoupling.groups.small.authorized_margin (November)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","10998018.84","money","","",["-",["+",["sum",["input","5237987.44",87,"billed_margin"],["input","4377826.92",24,"billed_margin"]],["sum",["input","1614915.07",87,"unbilled_margin"],["input","1717166.64",24,"unbilled_margin"]]],["sum",["input","1075596.87",21,"unbilled_margin"],["input","874280.36",22,"unbilled_margin"]]]],["decoupling.small","deferral","-135083.19","money","Cascade WN U-3, Rule 21","",["-",["step","10862935.65","decoupling.small","authorized margin","2025-11",null],["step","10998018.84","decoupling.small","calendar margin","2025-11",null]]],["decoupling.small","amortization","-101450.40","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","13398686",87,"billed_therms"],["input","11225197",24,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12116001.125","money","","",["+",["step","12183542.72","decoupling.small.deferral","closing balance","2025-10",14],["/",["step","-135083.19","decoupling.small","deferral","2025-11",null],["number","2"]]]],["decoupling.small.deferral","interest","75725.01","money","","",["round",["*",["step","12116001.125","decoupling.small.deferral","interest base","2025-11",null],["step","0.00625","interest terms ferc","monthly factor","2025-11",null]],["number","2"]]],["decoupling.small.deferral","closing balance","12124184.54","money","","",["sum",["step","12183542.72","decoupling.small.deferral","closing balance","2025-10",14],["step","-135083.19","decoupling.small","deferral","2025-11",null],["step","75725.01","decoupling.small.deferral","interest","2025-11",null]]],["decoupling.small.amortization","interest base","552280.22","money","","",["+",["step","603005.42","decoupling.small.amortization","closing balance","2025-10",14],["/",["step","-101450.40","decoupling.small","amortization","2025-11",null],["number","2"]]]],["decoupling.small.amortization","interest","3451.75","money","","",["round",["*",["step","552280.22","decoupling.small.amortization","interest base","2025-11",null],["step","0.00625","interest terms ferc","monthly factor","2025-11",null]],["number","2"]]],["decoupling.small.amortization","closing balance","505006.77","money","","",["sum",["step","603005.42","decoupling.small.amortization","closing balance","2025-10",14],["step","-101450.40","decoupling.small","amortization","2025-11",null],["step","3451.75","decoupling.small.amortization","interest","2025-11",null]]]],"moves":[["deferral","decoupling.small.deferral","495",-13508319,"decoupling.small","deferral","decoupling.small: Deferral for November 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-10145040,"decoupling.small","amortization","decoupling.small: Amortization for November 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7572501,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for November 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",345175,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for November 2025","Cascade WN U-3, Rule 21"]]}'),
	(18, 1, '2025-12', '{"steps":[["decoupling.small","customers","231034","count","","",["sum",["input","203444",25,"customers"],["input","27590",26,"customers"]]],["decoupling.small","authorized margin","14337970.04","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","231034","decoupling.small","customers","2025-12",null],["tariff","62.06","mechanisms.decoupling.groups.small.authorized_margin (December)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","13203242.29","money","","",["-",["+",["sum",["input","6496766.81",25,"billed_margin"],["input","5631756.62",26,"billed_margin"]],["sum",["input","2374520.36",25,"unbilled_margin"],["input","2032280.21",26,"unbilled_margin"]]],["sum",["input","1614915.07",87,"unbilled_margin"],["input","1717166.64",24,"unbilled_margin"]]]],["decoupling.small","deferral","1134727.75","money","Cascade WN U-3, Rule 21","",["-",["step","14337970.04","decoupling.small","authorized margin","2025-12",null],["step","13203242.29","decoupling.small","calendar margin","2025-12",null]]],["decoupling.small","amortization","-128126.97","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16658376",25,"billed_therms"],["input","14440402",26,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12691548.415","money","","",["+",["step","12124184.54","decoupling.small.deferral","closing balance","2025-11",null],["/",["step","1134727.75","decoupling.small","deferral","2025-12",null],["number","2"]]]],["decoupling.small.deferral","interest","79322.18","money","","",["round",["*",["step","12691548.415","decoupling.small.deferral","interest base","2025-12",null],["step","0.00625","interest terms ferc","monthly factor","2025-12",null]],["number","2"]]],["decoupling.small.deferral","closing balance","13338234.47","money","","",["sum",["step","12124184.54","decoupling.small.deferral","closing balance","2025-11",null],["step","1134727.75","decoupling.small","deferral","2025-12",null],["step","79322.18","decoupling.small.deferral","interest","2025-12",null]]],["decoupling.small.amortization","interest base","440943.285","money","","",["+",["step","505006.77","decoupling.small.amortization","closing balance","2025-11",null],["/",["step","-128126.97","decoupling.small","amortization","2025-12",null],["number","2"]]]],["decoupling.small.amortization","interest","2755.90","money","","",["round",["*",["step","440943.285","decoupling.small.amortization","interest base","2025-12",null],["step","0.00625","interest terms ferc","monthly factor","2025-12",null]],["number","2"]]],["decoupling.small.amortization","closing balance","379635.70","money","","",["sum",["step","505006.77","decoupling.small.amortization","closing balance","2025-11",null],["step","-128126.97","decoupling.small","amortization","2025-12",null],["step","2755.90","decoupling.small.amortization","interest","2025-12",null]]]],"moves":[["deferral","decoupling.small.deferral","495",113472775,"decoupling.small","deferral","decoupling.small: Deferral for December 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-12812697,"decoupling.small","amortization","decoupling.small: Amortization for December 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7932218,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for December 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",275590,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for December 2025","Cascade WN U-3, Rule 21"]]}'),
	(18, 2, '2026-05', '{"steps":[["decoupling","rate base","640000000.00","money","","",["given","640000000.00","earnings.rate_base","2025-12.toml"]],["decoupling","authorized return, percent","7.185","percent","","",["given","7.185","earnings.authorized_return_percent","2025-12.toml"]],["decoupling","band, percentage points","0.50","percent","Cascade WN U-3, Rule 21: earnings test","band-points",["tariff","0.5","mechanisms.decoupling.earnings_band_percent","","Cascade WN U-3, Rule 21"]],["decoupling","allowed income","49184000.00","money","Cascade WN U-3, Rule 21: earnings test","",["*",["percent",["+",["step","7.185","decoupling","authorized return, percent","2026-05",null],["step","0.50","decoupling","band, percentage points","2026-05",null]]],["step","640000000.00","decoupling","rate base","2026-05",null]]],["decoupling","reported income","50176000.00","money","","",["given","50176000.00","earnings.net_operating_income","2025-12.toml"]],["decoupling","reported return, percent","7.84","percent","","",["/",["*",["step","50176000.00","decoupling","reported income","2026-05",null],["number","100"]],["step","640000000.00","decoupling","rate base","2026-05",null]]],["decoupling","headroom","0.00","money","","",["max",["number","0"],["-",["step","49184000.00","decoupling","allowed income","2026-05",null],["step","50176000.00","decoupling","reported income","2026-05",null]]]],["decoupling","excess income","992000.00","money","Cascade WN U-3, Rule 21: earnings test","",["max",["number","0"],["-",["step","50176000.00","decoupling","reported income","2026-05",null],["step","49184000.00","decoupling","allowed income","2026-05",null]]]],["decoupling","conversion factor","0.7551","factor","","",["given","0.7551","earnings.conversion_factor","2025-12.toml"]],["decoupling","excess revenue","1313733.28","money","Cascade WN U-3, Rule 21: earnings test","",["round",["/",["step","992000.00","decoupling","excess income","2026-05",null],["step","0.7551","decoupling","conversion factor","2026-05",null]],["number","2"]]],["decoupling.earnings","earnings deferral","-1313733.28","money","Cascade WN U-3, Rule 21: earnings test","",["negate",["step","1313733.28","decoupling","excess revenue","2026-05",null]]],["decoupling.small","year balance","13338234.47","money","Cascade WN U-3, Rule 21: annual filing","year-balance",["step","13338234.47","decoupling.small.deferral","closing balance","2025-12",null]],["decoupling.small","written off","0.00","money","","",["number","0"]],["decoupling.small","carried in","0.00","money","","carried-in",["number","0"]],["decoupling.small","left in amortization","379635.70","money","","",["step","379635.70","decoupling.small.amortization","closing balance","2025-12",null]],["decoupling.small","expected from the present rate","454398.88","money","","",["sum",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","20369182",45,"forecast_therms"],["input","16912280",46,"forecast_therms"]]],["number","2"]],["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16731828",47,"forecast_therms"],["input","13892230",48,"forecast_therms"]]],["number","2"]],["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","14064435",49,"forecast_therms"],["input","11677527",50,"forecast_therms"]]],["number","2"]],["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","9093385",51,"forecast_therms"],["input","7550125",52,"forecast_therms"]]],["number","2"]]]],["decoupling.small","residual","-74763.18","money","","residual",["-",["step","379635.70","decoupling.small","left in amortization","2026-05",null],["step","454398.88","decoupling.small","expected from the present rate","2026-05",null]]],["decoupling.small","requested","13263471.29","money","Cascade WN U-3, Rule 21: annual filing","",["+",["+",["-",["step","13338234.47","decoupling.small","year balance","2026-05",null],["step","0.00","decoupling.small","written off","2026-05",null]],["step","0.00","decoupling.small","carried in","2026-05",null]],["step","-74763.18","decoupling.small","residual","2026-05",null]]],["decoupling.small","forecast therms","221913467","therms","","",["sum",["input","5941012",53,"forecast_therms"],["input","3637354",55,"forecast_therms"],["input","3152373",57,"forecast_therms"],["input","2788638",59,"forecast_therms"],["input","4243580",61,"forecast_therms"],["input","8729650",63,"forecast_therms"],["input","14306926",65,"forecast_therms"],["input","18186770",67,"forecast_therms"],["input","20369182",69,"forecast_therms"],["input","16731828",71,"forecast_therms"],["input","14064435",73,"forecast_therms"],["input","9093385",75,"forecast_therms"],["input","4932748",54,"forecast_therms"],["input","3020050",56,"forecast_therms"],["input","2617377",58,"forecast_therms"],["input","2315372",60,"forecast_therms"],["input","3523392",62,"forecast_therms"],["input","7248120",64,"forecast_therms"],["input","11878863",66,"forecast_therms"],["input","15100250",68,"forecast_therms"],["input","16912280",70,"forecast_therms"],["input","13892230",72,"forecast_therms"],["input","11677527",74,"forecast_therms"],["input","7550125",76,"forecast_therms"]]],["decoupling.small","present rate","0.00412","rate","","",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"]],["decoupling.small","largest increase","8080424.1171375","money","Cascade WN U-3, Rule 21: limit on the increase","",["*",["percent",["tariff","3","mechanisms.decoupling.cap_percent","","Cascade WN U-3, Rule 21"]],["*",["given","1.21375","groups.small.overall_rate","2025-12.toml"],["step","221913467","decoupling.small","forecast therms","2026-05",null]]]],["decoupling.small","cap","8994707.60","money","Cascade WN U-3, Rule 21: limit on the increase","cap",["max",["number","0"],["round",["+",["*",["step","0.00412","decoupling.small","present rate","2026-05",null],["step","221913467","decoupling.small","forecast therms","2026-05",null]],["step","8080424.1171375","decoupling.small","largest increase","2026-05",null]],["number","2"]]]],["decoupling.small","to amortize","8994707.60","money","Cascade WN U-3, Rule 21: rate","",["min",["step","13263471.29","decoupling.small","requested","2026-05",null],["step","8994707.60","decoupling.small","cap","2026-05",null]]],["decoupling.small","carried over","4268763.69","money","","carry-over",["-",["step","13263471.29","decoupling.small","requested","2026-05",null],["step","8994707.60","decoupling.small","to amortize","2026-05",null]]],["decoupling.small","rate as rounded","0.04053","rate","","",["round",["/",["step","8994707.60","decoupling.small","to amortize","2026-05",null],["step","221913467","decoupling.small","forecast therms","2026-05",null]],["number","5"]]],["decoupling.small","rate as rounded, times therms","8994152.82","money","","",["round",["*",["step","0.04053","decoupling.small","rate as rounded","2026-05",null],["step","221913467","decoupling.small","forecast therms","2026-05",null]],["number","2"]]],["decoupling.small","rate","0.04053","rate","Cascade WN U-3, Rule 21: rate","",["-",["step","0.04053","decoupling.small","rate as rounded","2026-05",null],["if",["step","8994152.82","decoupling.small","rate as rounded, times therms","2026-05",null],["step","8994707.60","decoupling.small","cap","2026-05",null],["number","0.00001"],["number","0"]]]],["decoupling.small","billed rate","0.04053","rate","Cascade WN U-3, Rule 21: rate","",["round",["step","0.04053","decoupling.small","rate","2026-05",null],["number","5"]]]],"moves":[]}'),
	(19, 0, '2025-11', '{"steps":[["decoupling.small","customers","230391","count","","",["sum",["input","202987",87,"customers"],["input","27404",24,"customers"]]],["decoupling.small","authorized margin","10862935.65","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230391","decoupling.small","customers","2025-11",null],["tariff","47.15","mechanisms.decoupling.groups.small.authorized_margin (November)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","10998018.84","money","","",["-",["+",["sum",["input","5237987.44",87,"billed_margin"],["input","4377826.92",24,"billed_margin"]],["sum",["input","1614915.07",87,"unbilled_margin"],["input","1717166.64",24,"unbilled_margin"]]],["sum",["input","1075596.87",21,"unbilled_margin"],["input","874280.36",22,"unbilled_margin"]]]],["decoupling.small","deferral","-135083.19","money","Cascade WN U-3, Rule 21","",["-",["step","10862935.65","decoupling.small","authorized margin","2025-11",null],["step","10998018.84","decoupling.small","calendar margin","2025-11",null]]],["decoupling.small","amortization","-101450.40","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","13398686",87,"billed_therms"],["input","11225197",24,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12116001.125","money","","",["+",["step","12183542.72","decoupling.small.deferral","closing balance","2025-10",14],["/",["step","-135083.19","decoupling.small","deferral","2025-11",null],["number","2"]]]],["decoupling.small.deferral","interest","75725.01","money","","",["round",["*",["step","12116001.125","decoupling.small.deferral","interest base","2025-11",null],["step","0.00625","interest terms ferc","monthly factor","2025-11",null]],["number","2"]]],["decoupling.small.deferral","closing balance","12124184.54","money","","",["sum",["step","12183542.72","decoupling.small.deferral","closing balance","2025-10",14],["step","-135083.19","decoupling.small","deferral","2025-11",null],["step","75725.01","decoupling.small.deferral","interest","2025-11",null]]],["decoupling.small.amortization","interest base","552280.22","money","","",["+",["step","603005.42","decoupling.small.amortization","closing balance","2025-10",14],["/",["step","-101450.40","decoupling.small","amortization","2025-11",null],["number","2"]]]],["decoupling.small.amortization","interest","3451.75","money","","",["round",["*",["step","552280.22","decoupling.small.amortization","interest base","2025-11",null],["step","0.00625","interest terms ferc","monthly factor","2025-11",null]],["number","2"]]],["decoupling.small.amortization","closing balance","505006.77","money","","",["sum",["step","603005.42","decoupling.small.amortization","closing balance","2025-10",14],["step","-101450.40","decoupling.small","amortization","2025-11",null],["step","3451.75","decoupling.small.amortization","interest","2025-11",null]]]],"moves":[["deferral","decoupling.small.deferral","495",-13508319,"decoupling.small","deferral","decoupling.small: Deferral for November 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-10145040,"decoupling.small","amortization","decoupling.small: Amortization for November 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7572501,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for November 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",345175,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for November 2025","Cascade WN U-3, Rule 21"]]}'),
	(19, 1, '2025-12', '{"steps":[["decoupling.small","customers","231034","count","","",["sum",["input","203444",25,"customers"],["input","27590",26,"customers"]]],["decoupling.small","authorized margin","14337970.04","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","231034","decoupling.small","customers","2025-12",null],["tariff","62.06","mechanisms.decoupling.groups.small.authorized_margin (December)","2025-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","13203242.29","money","","",["-",["+",["sum",["input","6496766.81",25,"billed_margin"],["input","5631756.62",26,"billed_margin"]],["sum",["input","2374520.36",25,"unbilled_margin"],["input","2032280.21",26,"unbilled_margin"]]],["sum",["input","1614915.07",87,"unbilled_margin"],["input","1717166.64",24,"unbilled_margin"]]]],["decoupling.small","deferral","1134727.75","money","Cascade WN U-3, Rule 21","",["-",["step","14337970.04","decoupling.small","authorized margin","2025-12",null],["step","13203242.29","decoupling.small","calendar margin","2025-12",null]]],["decoupling.small","amortization","-128126.97","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16658376",25,"billed_therms"],["input","14440402",26,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00625","factor","","interest-terms",["/",["percent",["tariff","7.50","FERC rate 2025Q4 (published)","2025-10-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","12691548.415","money","","",["+",["step","12124184.54","decoupling.small.deferral","closing balance","2025-11",null],["/",["step","1134727.75","decoupling.small","deferral","2025-12",null],["number","2"]]]],["decoupling.small.deferral","interest","79322.18","money","","",["round",["*",["step","12691548.415","decoupling.small.deferral","interest base","2025-12",null],["step","0.00625","interest terms ferc","monthly factor","2025-12",null]],["number","2"]]],["decoupling.small.deferral","closing balance","13338234.47","money","","",["sum",["step","12124184.54","decoupling.small.deferral","closing balance","2025-11",null],["step","1134727.75","decoupling.small","deferral","2025-12",null],["step","79322.18","decoupling.small.deferral","interest","2025-12",null]]],["decoupling.small.amortization","interest base","440943.285","money","","",["+",["step","505006.77","decoupling.small.amortization","closing balance","2025-11",null],["/",["step","-128126.97","decoupling.small","amortization","2025-12",null],["number","2"]]]],["decoupling.small.amortization","interest","2755.90","money","","",["round",["*",["step","440943.285","decoupling.small.amortization","interest base","2025-12",null],["step","0.00625","interest terms ferc","monthly factor","2025-12",null]],["number","2"]]],["decoupling.small.amortization","closing balance","379635.70","money","","",["sum",["step","505006.77","decoupling.small.amortization","closing balance","2025-11",null],["step","-128126.97","decoupling.small","amortization","2025-12",null],["step","2755.90","decoupling.small.amortization","interest","2025-12",null]]]],"moves":[["deferral","decoupling.small.deferral","495",113472775,"decoupling.small","deferral","decoupling.small: Deferral for December 2025","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-12812697,"decoupling.small","amortization","decoupling.small: Amortization for December 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",7932218,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for December 2025","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",275590,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for December 2025","Cascade WN U-3, Rule 21"]]}'),
	(26, 0, '2026-02', '{"steps":[["decoupling.small","customers","229648","count","","",["sum",["input","202070",89,"customers"],["input","27578",30,"customers"]]],["decoupling.small","authorized margin","11429580.96","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229648","decoupling.small","customers","2026-02",null],["tariff","49.77","mechanisms.decoupling.groups.small.authorized_margin (February)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","8901735.99","money","","",["-",["+",["sum",["input","5399298.18",89,"billed_margin"],["input","4448680.93",30,"billed_margin"]],["sum",["input","1663013.22",89,"unbilled_margin"],["input","1725297.28",30,"unbilled_margin"]]],["sum",["input","2538879.49",27,"unbilled_margin"],["input","1795674.13",28,"unbilled_margin"]]]],["decoupling.small","deferral","2527844.97","money","Cascade WN U-3, Rule 21","",["-",["step","11429580.96","decoupling.small","authorized margin","2026-02",null],["step","8901735.99","decoupling.small","calendar margin","2026-02",null]]],["decoupling.small","amortization","-104035.06","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","13844354",89,"billed_therms"],["input","11406874",30,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.006","factor","","interest-terms",["/",["percent",["tariff","7.20","FERC rate 2026Q1 (published)","2026-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","3754071.605","money","","",["+",["step","2490149.12","decoupling.small.deferral","closing balance","2026-01",19],["/",["step","2527844.97","decoupling.small","deferral","2026-02",null],["number","2"]]]],["decoupling.small.deferral","interest","22524.43","money","","",["round",["*",["step","3754071.605","decoupling.small.deferral","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.small.deferral","closing balance","5040518.52","money","","",["sum",["step","2490149.12","decoupling.small.deferral","closing balance","2026-01",19],["step","2527844.97","decoupling.small","deferral","2026-02",null],["step","22524.43","decoupling.small.deferral","interest","2026-02",null]]],["decoupling.small.pending","interest base","13418263.88","money","","",["step","13418263.88","decoupling.small.pending","closing balance","2026-01",19]],["decoupling.small.pending","interest","80509.58","money","","",["round",["*",["step","13418263.88","decoupling.small.pending","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.small.pending","closing balance","13498773.46","money","","",["sum",["step","13418263.88","decoupling.small.pending","closing balance","2026-01",19],["step","80509.58","decoupling.small.pending","interest","2026-02",null]]],["decoupling.small.amortization","interest base","201914.89","money","","",["+",["step","253932.42","decoupling.small.amortization","closing balance","2026-01",19],["/",["step","-104035.06","decoupling.small","amortization","2026-02",null],["number","2"]]]],["decoupling.small.amortization","interest","1211.49","money","","",["round",["*",["step","201914.89","decoupling.small.amortization","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.small.amortization","closing balance","151108.85","money","","",["sum",["step","253932.42","decoupling.small.amortization","closing balance","2026-01",19],["step","-104035.06","decoupling.small","amortization","2026-02",null],["step","1211.49","decoupling.small.amortization","interest","2026-02",null]]],["decoupling.earnings.pending","interest base","-1321615.68","money","","",["step","-1321615.68","decoupling.earnings.pending","closing balance","2026-01",19]],["decoupling.earnings.pending","interest","-7929.69","money","","",["round",["*",["step","-1321615.68","decoupling.earnings.pending","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1329545.37","money","","",["sum",["step","-1321615.68","decoupling.earnings.pending","closing balance","2026-01",19],["step","-7929.69","decoupling.earnings.pending","interest","2026-02",null]]]],"moves":[["deferral","decoupling.small.deferral","495",252784497,"decoupling.small","deferral","decoupling.small: Deferral for February 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-10403506,"decoupling.small","amortization","decoupling.small: Amortization for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",2252443,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",8050958,"decoupling.small.pending","interest","decoupling.small: Interest on pending for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",121149,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-792969,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for February 2026","Cascade WN U-3, Rule 21"]]}'),
	(19, 2, '2026-01', '{"steps":[["decoupling.small.pending","year-end move","13338234.47","money","Cascade WN U-3, Rule 21","",["step","13338234.47","decoupling.small.deferral","closing balance","2025-12",null]],["decoupling.small.pending","write-off","0.00","money","Cascade WN U-3, Rule 21","",["negate",["step","0.00","decoupling.small","written off","2026-05",18]]],["decoupling.earnings.pending","earnings deferral","-1313733.28","money","Cascade WN U-3, Rule 21","",["step","-1313733.28","decoupling.earnings","earnings deferral","2026-05",18]],["decoupling.small","customers","229655","count","","",["sum",["input","202146",27,"customers"],["input","27509",28,"customers"]]],["decoupling.small","authorized margin","14488933.95","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229655","decoupling.small","customers","2026-01",null],["tariff","63.09","mechanisms.decoupling.groups.small.authorized_margin (January)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","12006232.93","money","","",["-",["+",["sum",["input","6485149.96",27,"billed_margin"],["input","5593329.92",28,"billed_margin"]],["sum",["input","2538879.49",27,"unbilled_margin"],["input","1795674.13",28,"unbilled_margin"]]],["sum",["input","2374520.36",25,"unbilled_margin"],["input","2032280.21",26,"unbilled_margin"]]]],["decoupling.small","deferral","2482701.02","money","Cascade WN U-3, Rule 21","",["-",["step","14488933.95","decoupling.small","authorized margin","2026-01",null],["step","12006232.93","decoupling.small","calendar margin","2026-01",null]]],["decoupling.small","amortization","-127598.30","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16628590",27,"billed_therms"],["input","14341872",28,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.006","factor","","interest-terms",["/",["percent",["tariff","7.20","FERC rate 2026Q1 (published)","2026-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","1241350.51","money","","",["+",["-",["step","13338234.47","decoupling.small.deferral","closing balance","2025-12",null],["step","13338234.47","decoupling.small.pending","year-end move","2026-01",null]],["/",["step","2482701.02","decoupling.small","deferral","2026-01",null],["number","2"]]]],["decoupling.small.deferral","interest","7448.10","money","","",["round",["*",["step","1241350.51","decoupling.small.deferral","interest base","2026-01",null],["step","0.006","interest terms ferc","monthly factor","2026-01",null]],["number","2"]]],["decoupling.small.deferral","closing balance","2490149.12","money","","",["sum",["-",["step","13338234.47","decoupling.small.deferral","closing balance","2025-12",null],["step","13338234.47","decoupling.small.pending","year-end move","2026-01",null]],["step","2482701.02","decoupling.small","deferral","2026-01",null],["step","7448.10","decoupling.small.deferral","interest","2026-01",null]]],["decoupling.small.pending","interest base","13338234.47","money","","",["+",["step","13338234.47","decoupling.small.pending","year-end move","2026-01",null],["step","0.00","decoupling.small.pending","write-off","2026-01",null]]],["decoupling.small.pending","interest","80029.41","money","","",["round",["*",["step","13338234.47","decoupling.small.pending","interest base","2026-01",null],["step","0.006","interest terms ferc","monthly factor","2026-01",null]],["number","2"]]],["decoupling.small.pending","closing balance","13418263.88","money","","",["sum",["+",["step","13338234.47","decoupling.small.pending","year-end move","2026-01",null],["step","0.00","decoupling.small.pending","write-off","2026-01",null]],["step","80029.41","decoupling.small.pending","interest","2026-01",null]]],["decoupling.small.amortization","interest base","315836.55","money","","",["+",["step","379635.70","decoupling.small.amortization","closing balance","2025-12",null],["/",["step","-127598.30","decoupling.small","amortization","2026-01",null],["number","2"]]]],["decoupling.small.amortization","interest","1895.02","money","","",["round",["*",["step","315836.55","decoupling.small.amortization","interest base","2026-01",null],["step","0.006","interest terms ferc","monthly factor","2026-01",null]],["number","2"]]],["decoupling.small.amortization","closing balance","253932.42","money","","",["sum",["step","379635.70","decoupling.small.amortization","closing balance","2025-12",null],["step","-127598.30","decoupling.small","amortization","2026-01",null],["step","1895.02","decoupling.small.amortization","interest","2026-01",null]]],["decoupling.earnings.pending","interest base","-1313733.28","money","","",["step","-1313733.28","decoupling.earnings.pending","earnings deferral","2026-01",null]],["decoupling.earnings.pending","interest","-7882.40","money","","",["round",["*",["step","-1313733.28","decoupling.earnings.pending","interest base","2026-01",null],["step","0.006","interest terms ferc","monthly factor","2026-01",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1321615.68","money","","",["sum",["step","-1313733.28","decoupling.earnings.pending","earnings deferral","2026-01",null],["step","-7882.40","decoupling.earnings.pending","interest","2026-01",null]]],["decoupling.small.pending","year-end move before the correction","13350851.90","money","Cascade WN U-3, Rule 21","",["step","13350851.90","decoupling.small.deferral","closing balance","2025-12",16]],["decoupling.small.pending","write-off before the correction","0.00","money","Cascade WN U-3, Rule 21","",["negate",["step","0.00","decoupling.small","written off","2026-05",18]]],["decoupling.earnings.pending","earnings deferral before the correction","-1313733.28","money","Cascade WN U-3, Rule 21","",["step","-1313733.28","decoupling.earnings","earnings deferral","2026-05",18]],["decoupling.small.pending","year-end move correction","-12617.43","money","Cascade WN U-3, Rule 21","",["-",["step","13338234.47","decoupling.small.pending","year-end move","2026-01",null],["step","13350851.90","decoupling.small.pending","year-end move before the correction","2026-01",null]]],["decoupling.small.deferral","deferral correction","-12500.00","money","Cascade WN U-3, Rule 21","",["-",["step","-135083.19","decoupling.small","deferral","2025-11",null],["step","-122583.19","decoupling.small","deferral","2025-11",15]]],["decoupling.small.deferral","interest correction against 419","-117.43","money","Cascade WN U-3, Rule 21","",["sum",["-",["step","75725.01","decoupling.small.deferral","interest","2025-11",null],["step","75764.07","decoupling.small.deferral","interest","2025-11",15]],["-",["step","79322.18","decoupling.small.deferral","interest","2025-12",null],["step","79400.55","decoupling.small.deferral","interest","2025-12",16]]]]],"moves":[["year-end move","decoupling.small.pending","decoupling.small.deferral",1333823447,"decoupling.small.pending","year-end move","decoupling.small: Year ended 2025-12 moves to pending","Cascade WN U-3, Rule 21"],["write-off","decoupling.small.pending","495",0,"decoupling.small.pending","write-off","decoupling.small: Held back by the tests (decoupling filing for 2025-12, docket UG-000000)","Cascade WN U-3, Rule 21"],["earnings deferral","decoupling.earnings.pending","496",-131373328,"decoupling.earnings.pending","earnings deferral","decoupling.earnings: Earnings above the band (decoupling filing for 2025-12, docket UG-000000)","Cascade WN U-3, Rule 21"],["deferral","decoupling.small.deferral","495",248270102,"decoupling.small","deferral","decoupling.small: Deferral for January 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-12759830,"decoupling.small","amortization","decoupling.small: Amortization for January 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",744810,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for January 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",8002941,"decoupling.small.pending","interest","decoupling.small: Interest on pending for January 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",189502,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for January 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-788240,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for January 2026","Cascade WN U-3, Rule 21"]]}'),
	(20, 0, '2026-02', '{"steps":[["decoupling.small","customers","229608","count","","",["sum",["input","202030",29,"customers"],["input","27578",30,"customers"]]],["decoupling.small","authorized margin","11427590.16","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229608","decoupling.small","customers","2026-02",null],["tariff","49.77","mechanisms.decoupling.groups.small.authorized_margin (February)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","8901735.99","money","","",["-",["+",["sum",["input","5399298.18",29,"billed_margin"],["input","4448680.93",30,"billed_margin"]],["sum",["input","1663013.22",29,"unbilled_margin"],["input","1725297.28",30,"unbilled_margin"]]],["sum",["input","2538879.49",27,"unbilled_margin"],["input","1795674.13",28,"unbilled_margin"]]]],["decoupling.small","deferral","2525854.17","money","Cascade WN U-3, Rule 21","",["-",["step","11427590.16","decoupling.small","authorized margin","2026-02",null],["step","8901735.99","decoupling.small","calendar margin","2026-02",null]]],["decoupling.small","amortization","-104035.06","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","13844354",29,"billed_therms"],["input","11406874",30,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.006","factor","","interest-terms",["/",["percent",["tariff","7.20","FERC rate 2026Q1 (published)","2026-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","3753076.205","money","","",["+",["step","2490149.12","decoupling.small.deferral","closing balance","2026-01",19],["/",["step","2525854.17","decoupling.small","deferral","2026-02",null],["number","2"]]]],["decoupling.small.deferral","interest","22518.46","money","","",["round",["*",["step","3753076.205","decoupling.small.deferral","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.small.deferral","closing balance","5038521.75","money","","",["sum",["step","2490149.12","decoupling.small.deferral","closing balance","2026-01",19],["step","2525854.17","decoupling.small","deferral","2026-02",null],["step","22518.46","decoupling.small.deferral","interest","2026-02",null]]],["decoupling.small.pending","interest base","13418263.88","money","","",["step","13418263.88","decoupling.small.pending","closing balance","2026-01",19]],["decoupling.small.pending","interest","80509.58","money","","",["round",["*",["step","13418263.88","decoupling.small.pending","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.small.pending","closing balance","13498773.46","money","","",["sum",["step","13418263.88","decoupling.small.pending","closing balance","2026-01",19],["step","80509.58","decoupling.small.pending","interest","2026-02",null]]],["decoupling.small.amortization","interest base","201914.89","money","","",["+",["step","253932.42","decoupling.small.amortization","closing balance","2026-01",19],["/",["step","-104035.06","decoupling.small","amortization","2026-02",null],["number","2"]]]],["decoupling.small.amortization","interest","1211.49","money","","",["round",["*",["step","201914.89","decoupling.small.amortization","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.small.amortization","closing balance","151108.85","money","","",["sum",["step","253932.42","decoupling.small.amortization","closing balance","2026-01",19],["step","-104035.06","decoupling.small","amortization","2026-02",null],["step","1211.49","decoupling.small.amortization","interest","2026-02",null]]],["decoupling.earnings.pending","interest base","-1321615.68","money","","",["step","-1321615.68","decoupling.earnings.pending","closing balance","2026-01",19]],["decoupling.earnings.pending","interest","-7929.69","money","","",["round",["*",["step","-1321615.68","decoupling.earnings.pending","interest base","2026-02",null],["step","0.006","interest terms ferc","monthly factor","2026-02",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1329545.37","money","","",["sum",["step","-1321615.68","decoupling.earnings.pending","closing balance","2026-01",19],["step","-7929.69","decoupling.earnings.pending","interest","2026-02",null]]]],"moves":[["deferral","decoupling.small.deferral","495",252585417,"decoupling.small","deferral","decoupling.small: Deferral for February 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-10403506,"decoupling.small","amortization","decoupling.small: Amortization for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",2251846,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",8050958,"decoupling.small.pending","interest","decoupling.small: Interest on pending for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",121149,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for February 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-792969,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for February 2026","Cascade WN U-3, Rule 21"]]}'),
	(21, 0, '2026-05', '{"steps":[["decoupling","rate base","640000000.00","money","","",["given","640000000.00","earnings.rate_base","2025-12.toml"]],["decoupling","authorized return, percent","7.185","percent","","",["given","7.185","earnings.authorized_return_percent","2025-12.toml"]],["decoupling","band, percentage points","0.50","percent","Cascade WN U-3, Rule 21: earnings test","band-points",["tariff","0.5","mechanisms.decoupling.earnings_band_percent","","Cascade WN U-3, Rule 21"]],["decoupling","allowed income","49184000.00","money","Cascade WN U-3, Rule 21: earnings test","",["*",["percent",["+",["step","7.185","decoupling","authorized return, percent","2026-05",null],["step","0.50","decoupling","band, percentage points","2026-05",null]]],["step","640000000.00","decoupling","rate base","2026-05",null]]],["decoupling","reported income","50176000.00","money","","",["given","50176000.00","earnings.net_operating_income","2025-12.toml"]],["decoupling","reported return, percent","7.84","percent","","",["/",["*",["step","50176000.00","decoupling","reported income","2026-05",null],["number","100"]],["step","640000000.00","decoupling","rate base","2026-05",null]]],["decoupling","headroom","0.00","money","","",["max",["number","0"],["-",["step","49184000.00","decoupling","allowed income","2026-05",null],["step","50176000.00","decoupling","reported income","2026-05",null]]]],["decoupling","excess income","992000.00","money","Cascade WN U-3, Rule 21: earnings test","",["max",["number","0"],["-",["step","50176000.00","decoupling","reported income","2026-05",null],["step","49184000.00","decoupling","allowed income","2026-05",null]]]],["decoupling","conversion factor","0.7551","factor","","",["given","0.7551","earnings.conversion_factor","2025-12.toml"]],["decoupling","excess revenue","1313733.28","money","Cascade WN U-3, Rule 21: earnings test","",["round",["/",["step","992000.00","decoupling","excess income","2026-05",null],["step","0.7551","decoupling","conversion factor","2026-05",null]],["number","2"]]],["decoupling.earnings","earnings deferral","-1313733.28","money","Cascade WN U-3, Rule 21: earnings test","",["negate",["step","1313733.28","decoupling","excess revenue","2026-05",null]]],["decoupling.small","year balance","13338234.47","money","Cascade WN U-3, Rule 21: annual filing","year-balance",["step","13338234.47","decoupling.small.deferral","closing balance","2025-12",19]],["decoupling.small","written off","0.00","money","","",["number","0"]],["decoupling.small","carried in","0.00","money","","carried-in",["number","0"]],["decoupling.small","left in amortization","379635.70","money","","",["step","379635.70","decoupling.small.amortization","closing balance","2025-12",19]],["decoupling.small","expected from the present rate","454398.88","money","","",["sum",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","20369182",45,"forecast_therms"],["input","16912280",46,"forecast_therms"]]],["number","2"]],["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","16731828",47,"forecast_therms"],["input","13892230",48,"forecast_therms"]]],["number","2"]],["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","14064435",49,"forecast_therms"],["input","11677527",50,"forecast_therms"]]],["number","2"]],["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","9093385",51,"forecast_therms"],["input","7550125",52,"forecast_therms"]]],["number","2"]]]],["decoupling.small","residual","-74763.18","money","","residual",["-",["step","379635.70","decoupling.small","left in amortization","2026-05",null],["step","454398.88","decoupling.small","expected from the present rate","2026-05",null]]],["decoupling.small","requested","13263471.29","money","Cascade WN U-3, Rule 21: annual filing","",["+",["+",["-",["step","13338234.47","decoupling.small","year balance","2026-05",null],["step","0.00","decoupling.small","written off","2026-05",null]],["step","0.00","decoupling.small","carried in","2026-05",null]],["step","-74763.18","decoupling.small","residual","2026-05",null]]],["decoupling.small","forecast therms","221913467","therms","","",["sum",["input","5941012",53,"forecast_therms"],["input","3637354",55,"forecast_therms"],["input","3152373",57,"forecast_therms"],["input","2788638",59,"forecast_therms"],["input","4243580",61,"forecast_therms"],["input","8729650",63,"forecast_therms"],["input","14306926",65,"forecast_therms"],["input","18186770",67,"forecast_therms"],["input","20369182",69,"forecast_therms"],["input","16731828",71,"forecast_therms"],["input","14064435",73,"forecast_therms"],["input","9093385",75,"forecast_therms"],["input","4932748",54,"forecast_therms"],["input","3020050",56,"forecast_therms"],["input","2617377",58,"forecast_therms"],["input","2315372",60,"forecast_therms"],["input","3523392",62,"forecast_therms"],["input","7248120",64,"forecast_therms"],["input","11878863",66,"forecast_therms"],["input","15100250",68,"forecast_therms"],["input","16912280",70,"forecast_therms"],["input","13892230",72,"forecast_therms"],["input","11677527",74,"forecast_therms"],["input","7550125",76,"forecast_therms"]]],["decoupling.small","present rate","0.00412","rate","","",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"]],["decoupling.small","largest increase","8080424.1171375","money","Cascade WN U-3, Rule 21: limit on the increase","",["*",["percent",["tariff","3","mechanisms.decoupling.cap_percent","","Cascade WN U-3, Rule 21"]],["*",["given","1.21375","groups.small.overall_rate","2025-12.toml"],["step","221913467","decoupling.small","forecast therms","2026-05",null]]]],["decoupling.small","cap","8994707.60","money","Cascade WN U-3, Rule 21: limit on the increase","cap",["max",["number","0"],["round",["+",["*",["step","0.00412","decoupling.small","present rate","2026-05",null],["step","221913467","decoupling.small","forecast therms","2026-05",null]],["step","8080424.1171375","decoupling.small","largest increase","2026-05",null]],["number","2"]]]],["decoupling.small","to amortize","8994707.60","money","Cascade WN U-3, Rule 21: rate","",["min",["step","13263471.29","decoupling.small","requested","2026-05",null],["step","8994707.60","decoupling.small","cap","2026-05",null]]],["decoupling.small","carried over","4268763.69","money","","carry-over",["-",["step","13263471.29","decoupling.small","requested","2026-05",null],["step","8994707.60","decoupling.small","to amortize","2026-05",null]]],["decoupling.small","rate as rounded","0.04053","rate","","",["round",["/",["step","8994707.60","decoupling.small","to amortize","2026-05",null],["step","221913467","decoupling.small","forecast therms","2026-05",null]],["number","5"]]],["decoupling.small","rate as rounded, times therms","8994152.82","money","","",["round",["*",["step","0.04053","decoupling.small","rate as rounded","2026-05",null],["step","221913467","decoupling.small","forecast therms","2026-05",null]],["number","2"]]],["decoupling.small","rate","0.04053","rate","Cascade WN U-3, Rule 21: rate","",["-",["step","0.04053","decoupling.small","rate as rounded","2026-05",null],["if",["step","8994152.82","decoupling.small","rate as rounded, times therms","2026-05",null],["step","8994707.60","decoupling.small","cap","2026-05",null],["number","0.00001"],["number","0"]]]],["decoupling.small","billed rate","0.04053","rate","Cascade WN U-3, Rule 21: rate","",["round",["step","0.04053","decoupling.small","rate","2026-05",null],["number","5"]]]],"moves":[]}'),
	(22, 0, '2026-03', '{"steps":[["decoupling.small","customers","229979","count","","",["sum",["input","202565",31,"customers"],["input","27414",32,"customers"]]],["decoupling.small","authorized margin","9601623.25","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229979","decoupling.small","customers","2026-03",null],["tariff","41.75","mechanisms.decoupling.groups.small.authorized_margin (March)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","8073660.57","money","","",["-",["+",["sum",["input","4623611.77",31,"billed_margin"],["input","3824643.10",32,"billed_margin"]],["sum",["input","1539712.53",31,"unbilled_margin"],["input","1474003.67",32,"unbilled_margin"]]],["sum",["input","1663013.22",29,"unbilled_margin"],["input","1725297.28",30,"unbilled_margin"]]]],["decoupling.small","deferral","1527962.68","money","Cascade WN U-3, Rule 21","",["-",["step","9601623.25","decoupling.small","authorized margin","2026-03",null],["step","8073660.57","decoupling.small","calendar margin","2026-03",null]]],["decoupling.small","amortization","-89248.23","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","11855415",31,"billed_therms"],["input","9806777",32,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.006","factor","","interest-terms",["/",["percent",["tariff","7.20","FERC rate 2026Q1 (published)","2026-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","5802503.09","money","","",["+",["step","5038521.75","decoupling.small.deferral","closing balance","2026-02",20],["/",["step","1527962.68","decoupling.small","deferral","2026-03",null],["number","2"]]]],["decoupling.small.deferral","interest","34815.02","money","","",["round",["*",["step","5802503.09","decoupling.small.deferral","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.small.deferral","closing balance","6601299.45","money","","",["sum",["step","5038521.75","decoupling.small.deferral","closing balance","2026-02",20],["step","1527962.68","decoupling.small","deferral","2026-03",null],["step","34815.02","decoupling.small.deferral","interest","2026-03",null]]],["decoupling.small.pending","interest base","13498773.46","money","","",["step","13498773.46","decoupling.small.pending","closing balance","2026-02",20]],["decoupling.small.pending","interest","80992.64","money","","",["round",["*",["step","13498773.46","decoupling.small.pending","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.small.pending","closing balance","13579766.10","money","","",["sum",["step","13498773.46","decoupling.small.pending","closing balance","2026-02",20],["step","80992.64","decoupling.small.pending","interest","2026-03",null]]],["decoupling.small.amortization","interest base","106484.735","money","","",["+",["step","151108.85","decoupling.small.amortization","closing balance","2026-02",20],["/",["step","-89248.23","decoupling.small","amortization","2026-03",null],["number","2"]]]],["decoupling.small.amortization","interest","638.91","money","","",["round",["*",["step","106484.735","decoupling.small.amortization","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.small.amortization","closing balance","62499.53","money","","",["sum",["step","151108.85","decoupling.small.amortization","closing balance","2026-02",20],["step","-89248.23","decoupling.small","amortization","2026-03",null],["step","638.91","decoupling.small.amortization","interest","2026-03",null]]],["decoupling.earnings.pending","interest base","-1329545.37","money","","",["step","-1329545.37","decoupling.earnings.pending","closing balance","2026-02",20]],["decoupling.earnings.pending","interest","-7977.27","money","","",["round",["*",["step","-1329545.37","decoupling.earnings.pending","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1337522.64","money","","",["sum",["step","-1329545.37","decoupling.earnings.pending","closing balance","2026-02",20],["step","-7977.27","decoupling.earnings.pending","interest","2026-03",null]]]],"moves":[["deferral","decoupling.small.deferral","495",152796268,"decoupling.small","deferral","decoupling.small: Deferral for March 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-8924823,"decoupling.small","amortization","decoupling.small: Amortization for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",3481502,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",8099264,"decoupling.small.pending","interest","decoupling.small: Interest on pending for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",63891,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-797727,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for March 2026","Cascade WN U-3, Rule 21"]]}'),
	(23, 0, '2026-04', '{"steps":[["decoupling.small","customers","230501","count","","",["sum",["input","202969",33,"customers"],["input","27532",34,"customers"]]],["decoupling.small","authorized margin","6205086.92","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230501","decoupling.small","customers","2026-04",null],["tariff","26.92","mechanisms.decoupling.groups.small.authorized_margin (April)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","4249993.45","money","","",["-",["+",["sum",["input","2814705.11",33,"billed_margin"],["input","2440260.65",34,"billed_margin"]],["sum",["input","1113825.42",33,"unbilled_margin"],["input","894918.47",34,"unbilled_margin"]]],["sum",["input","1539712.53",31,"unbilled_margin"],["input","1474003.67",32,"unbilled_margin"]]]],["decoupling.small","deferral","1955093.47","money","Cascade WN U-3, Rule 21","",["-",["step","6205086.92","decoupling.small","authorized margin","2026-04",null],["step","4249993.45","decoupling.small","calendar margin","2026-04",null]]],["decoupling.small","amortization","-55514.00","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","7217193",33,"billed_therms"],["input","6257079",34,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00565","factor","","interest-terms",["/",["percent",["tariff","6.78","FERC rate 2026Q2 (published)","2026-04-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","7578846.185","money","","",["+",["step","6601299.45","decoupling.small.deferral","closing balance","2026-03",22],["/",["step","1955093.47","decoupling.small","deferral","2026-04",null],["number","2"]]]],["decoupling.small.deferral","interest","42820.48","money","","",["round",["*",["step","7578846.185","decoupling.small.deferral","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.small.deferral","closing balance","8599213.40","money","","",["sum",["step","6601299.45","decoupling.small.deferral","closing balance","2026-03",22],["step","1955093.47","decoupling.small","deferral","2026-04",null],["step","42820.48","decoupling.small.deferral","interest","2026-04",null]]],["decoupling.small.pending","interest base","13579766.10","money","","",["step","13579766.10","decoupling.small.pending","closing balance","2026-03",22]],["decoupling.small.pending","interest","76725.68","money","","",["round",["*",["step","13579766.10","decoupling.small.pending","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.small.pending","closing balance","13656491.78","money","","",["sum",["step","13579766.10","decoupling.small.pending","closing balance","2026-03",22],["step","76725.68","decoupling.small.pending","interest","2026-04",null]]],["decoupling.small.amortization","interest base","34742.53","money","","",["+",["step","62499.53","decoupling.small.amortization","closing balance","2026-03",22],["/",["step","-55514.00","decoupling.small","amortization","2026-04",null],["number","2"]]]],["decoupling.small.amortization","interest","196.30","money","","",["round",["*",["step","34742.53","decoupling.small.amortization","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.small.amortization","closing balance","7181.83","money","","",["sum",["step","62499.53","decoupling.small.amortization","closing balance","2026-03",22],["step","-55514.00","decoupling.small","amortization","2026-04",null],["step","196.30","decoupling.small.amortization","interest","2026-04",null]]],["decoupling.earnings.pending","interest base","-1337522.64","money","","",["step","-1337522.64","decoupling.earnings.pending","closing balance","2026-03",22]],["decoupling.earnings.pending","interest","-7557.00","money","","",["round",["*",["step","-1337522.64","decoupling.earnings.pending","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1345079.64","money","","",["sum",["step","-1337522.64","decoupling.earnings.pending","closing balance","2026-03",22],["step","-7557.00","decoupling.earnings.pending","interest","2026-04",null]]]],"moves":[["deferral","decoupling.small.deferral","495",195509347,"decoupling.small","deferral","decoupling.small: Deferral for April 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-5551400,"decoupling.small","amortization","decoupling.small: Amortization for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",4282048,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",7672568,"decoupling.small.pending","interest","decoupling.small: Interest on pending for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",19630,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-755700,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for April 2026","Cascade WN U-3, Rule 21"]]}'),
	(26, 1, '2026-03', '{"steps":[["decoupling.small","customers","229979","count","","",["sum",["input","202565",31,"customers"],["input","27414",32,"customers"]]],["decoupling.small","authorized margin","9601623.25","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","229979","decoupling.small","customers","2026-03",null],["tariff","41.75","mechanisms.decoupling.groups.small.authorized_margin (March)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","8073660.57","money","","",["-",["+",["sum",["input","4623611.77",31,"billed_margin"],["input","3824643.10",32,"billed_margin"]],["sum",["input","1539712.53",31,"unbilled_margin"],["input","1474003.67",32,"unbilled_margin"]]],["sum",["input","1663013.22",89,"unbilled_margin"],["input","1725297.28",30,"unbilled_margin"]]]],["decoupling.small","deferral","1527962.68","money","Cascade WN U-3, Rule 21","",["-",["step","9601623.25","decoupling.small","authorized margin","2026-03",null],["step","8073660.57","decoupling.small","calendar margin","2026-03",null]]],["decoupling.small","amortization","-89248.23","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","11855415",31,"billed_therms"],["input","9806777",32,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.006","factor","","interest-terms",["/",["percent",["tariff","7.20","FERC rate 2026Q1 (published)","2026-01-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","5804499.86","money","","",["+",["step","5040518.52","decoupling.small.deferral","closing balance","2026-02",null],["/",["step","1527962.68","decoupling.small","deferral","2026-03",null],["number","2"]]]],["decoupling.small.deferral","interest","34827.00","money","","",["round",["*",["step","5804499.86","decoupling.small.deferral","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.small.deferral","closing balance","6603308.20","money","","",["sum",["step","5040518.52","decoupling.small.deferral","closing balance","2026-02",null],["step","1527962.68","decoupling.small","deferral","2026-03",null],["step","34827.00","decoupling.small.deferral","interest","2026-03",null]]],["decoupling.small.pending","interest base","13498773.46","money","","",["step","13498773.46","decoupling.small.pending","closing balance","2026-02",null]],["decoupling.small.pending","interest","80992.64","money","","",["round",["*",["step","13498773.46","decoupling.small.pending","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.small.pending","closing balance","13579766.10","money","","",["sum",["step","13498773.46","decoupling.small.pending","closing balance","2026-02",null],["step","80992.64","decoupling.small.pending","interest","2026-03",null]]],["decoupling.small.amortization","interest base","106484.735","money","","",["+",["step","151108.85","decoupling.small.amortization","closing balance","2026-02",null],["/",["step","-89248.23","decoupling.small","amortization","2026-03",null],["number","2"]]]],["decoupling.small.amortization","interest","638.91","money","","",["round",["*",["step","106484.735","decoupling.small.amortization","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.small.amortization","closing balance","62499.53","money","","",["sum",["step","151108.85","decoupling.small.amortization","closing balance","2026-02",null],["step","-89248.23","decoupling.small","amortization","2026-03",null],["step","638.91","decoupling.small.amortization","interest","2026-03",null]]],["decoupling.earnings.pending","interest base","-1329545.37","money","","",["step","-1329545.37","decoupling.earnings.pending","closing balance","2026-02",null]],["decoupling.earnings.pending","interest","-7977.27","money","","",["round",["*",["step","-1329545.37","decoupling.earnings.pending","interest base","2026-03",null],["step","0.006","interest terms ferc","monthly factor","2026-03",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1337522.64","money","","",["sum",["step","-1329545.37","decoupling.earnings.pending","closing balance","2026-02",null],["step","-7977.27","decoupling.earnings.pending","interest","2026-03",null]]]],"moves":[["deferral","decoupling.small.deferral","495",152796268,"decoupling.small","deferral","decoupling.small: Deferral for March 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-8924823,"decoupling.small","amortization","decoupling.small: Amortization for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",3482700,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",8099264,"decoupling.small.pending","interest","decoupling.small: Interest on pending for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",63891,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for March 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-797727,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for March 2026","Cascade WN U-3, Rule 21"]]}'),
	(26, 2, '2026-04', '{"steps":[["decoupling.small","customers","230501","count","","",["sum",["input","202969",33,"customers"],["input","27532",34,"customers"]]],["decoupling.small","authorized margin","6205086.92","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230501","decoupling.small","customers","2026-04",null],["tariff","26.92","mechanisms.decoupling.groups.small.authorized_margin (April)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","4249993.45","money","","",["-",["+",["sum",["input","2814705.11",33,"billed_margin"],["input","2440260.65",34,"billed_margin"]],["sum",["input","1113825.42",33,"unbilled_margin"],["input","894918.47",34,"unbilled_margin"]]],["sum",["input","1539712.53",31,"unbilled_margin"],["input","1474003.67",32,"unbilled_margin"]]]],["decoupling.small","deferral","1955093.47","money","Cascade WN U-3, Rule 21","",["-",["step","6205086.92","decoupling.small","authorized margin","2026-04",null],["step","4249993.45","decoupling.small","calendar margin","2026-04",null]]],["decoupling.small","amortization","-55514.00","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["tariff","0.00412","mechanisms.decoupling.groups.small.amortization_rate","","Cascade WN U-3, Rule 21"],["sum",["input","7217193",33,"billed_therms"],["input","6257079",34,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00565","factor","","interest-terms",["/",["percent",["tariff","6.78","FERC rate 2026Q2 (published)","2026-04-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","7580854.935","money","","",["+",["step","6603308.20","decoupling.small.deferral","closing balance","2026-03",null],["/",["step","1955093.47","decoupling.small","deferral","2026-04",null],["number","2"]]]],["decoupling.small.deferral","interest","42831.83","money","","",["round",["*",["step","7580854.935","decoupling.small.deferral","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.small.deferral","closing balance","8601233.50","money","","",["sum",["step","6603308.20","decoupling.small.deferral","closing balance","2026-03",null],["step","1955093.47","decoupling.small","deferral","2026-04",null],["step","42831.83","decoupling.small.deferral","interest","2026-04",null]]],["decoupling.small.pending","interest base","13579766.10","money","","",["step","13579766.10","decoupling.small.pending","closing balance","2026-03",null]],["decoupling.small.pending","interest","76725.68","money","","",["round",["*",["step","13579766.10","decoupling.small.pending","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.small.pending","closing balance","13656491.78","money","","",["sum",["step","13579766.10","decoupling.small.pending","closing balance","2026-03",null],["step","76725.68","decoupling.small.pending","interest","2026-04",null]]],["decoupling.small.amortization","interest base","34742.53","money","","",["+",["step","62499.53","decoupling.small.amortization","closing balance","2026-03",null],["/",["step","-55514.00","decoupling.small","amortization","2026-04",null],["number","2"]]]],["decoupling.small.amortization","interest","196.30","money","","",["round",["*",["step","34742.53","decoupling.small.amortization","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.small.amortization","closing balance","7181.83","money","","",["sum",["step","62499.53","decoupling.small.amortization","closing balance","2026-03",null],["step","-55514.00","decoupling.small","amortization","2026-04",null],["step","196.30","decoupling.small.amortization","interest","2026-04",null]]],["decoupling.earnings.pending","interest base","-1337522.64","money","","",["step","-1337522.64","decoupling.earnings.pending","closing balance","2026-03",null]],["decoupling.earnings.pending","interest","-7557.00","money","","",["round",["*",["step","-1337522.64","decoupling.earnings.pending","interest base","2026-04",null],["step","0.00565","interest terms ferc","monthly factor","2026-04",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1345079.64","money","","",["sum",["step","-1337522.64","decoupling.earnings.pending","closing balance","2026-03",null],["step","-7557.00","decoupling.earnings.pending","interest","2026-04",null]]]],"moves":[["deferral","decoupling.small.deferral","495",195509347,"decoupling.small","deferral","decoupling.small: Deferral for April 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-5551400,"decoupling.small","amortization","decoupling.small: Amortization for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",4283183,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",7672568,"decoupling.small.pending","interest","decoupling.small: Interest on pending for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",19630,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for April 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-755700,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for April 2026","Cascade WN U-3, Rule 21"]]}'),
	(26, 3, '2026-05', '{"steps":[["decoupling.small.pending","write-off","0.00","money","Cascade WN U-3, Rule 21","",["negate",["-",["step","0.00","decoupling.small","written off","2026-05",21],["step","0.00","decoupling.small","written off","2026-05",18]]]],["decoupling.earnings.pending","earnings deferral","0.00","money","Cascade WN U-3, Rule 21","",["-",["step","-1313733.28","decoupling.earnings","earnings deferral","2026-05",21],["step","-1313733.28","decoupling.earnings","earnings deferral","2026-05",18]]],["decoupling.small.amortization","move to rates","9069470.78","money","Cascade WN U-3, Rule 21; docket UG-000000","carry-over",["-",["step","8994707.60","decoupling.small","to amortize","2026-05",21],["step","-74763.18","decoupling.small","residual","2026-05",21]]],["decoupling.small","customers","230150","count","","",["sum",["input","202596",35,"customers"],["input","27554",36,"customers"]]],["decoupling.small","authorized margin","4080559.50","money","Cascade WN U-3, Rule 21","margin-years",["round",["*",["step","230150","decoupling.small","customers","2026-05",null],["tariff","17.73","mechanisms.decoupling.groups.small.authorized_margin (May)","2026-01-01","Sheet 25"]],["number","2"]]],["decoupling.small","calendar margin","2841083.23","money","","",["-",["+",["sum",["input","1932266.73",35,"billed_margin"],["input","1638046.30",36,"billed_margin"]],["sum",["input","698549.40",35,"unbilled_margin"],["input","580964.69",36,"unbilled_margin"]]],["sum",["input","1113825.42",33,"unbilled_margin"],["input","894918.47",34,"unbilled_margin"]]]],["decoupling.small","deferral","1239476.27","money","Cascade WN U-3, Rule 21","",["-",["step","4080559.50","decoupling.small","authorized margin","2026-05",null],["step","2841083.23","decoupling.small","calendar margin","2026-05",null]]],["decoupling.small","amortization","-371037.92","money","Cascade WN U-3, Rule 21","",["negate",["round",["*",["step","0.04053","decoupling.small","rate","2026-05",21],["sum",["input","4954530",35,"billed_therms"],["input","4200119",36,"billed_therms"]]],["number","2"]]]],["interest terms ferc","monthly factor","0.00565","factor","","interest-terms",["/",["percent",["tariff","6.78","FERC rate 2026Q2 (published)","2026-04-01","published by FERC"]],["number","12"]]],["decoupling.small.deferral","interest base","9220971.635","money","","",["+",["step","8601233.50","decoupling.small.deferral","closing balance","2026-04",null],["/",["step","1239476.27","decoupling.small","deferral","2026-05",null],["number","2"]]]],["decoupling.small.deferral","interest","52098.49","money","","",["round",["*",["step","9220971.635","decoupling.small.deferral","interest base","2026-05",null],["step","0.00565","interest terms ferc","monthly factor","2026-05",null]],["number","2"]]],["decoupling.small.deferral","closing balance","9892808.26","money","","",["sum",["step","8601233.50","decoupling.small.deferral","closing balance","2026-04",null],["step","1239476.27","decoupling.small","deferral","2026-05",null],["step","52098.49","decoupling.small.deferral","interest","2026-05",null]]],["decoupling.small.pending","interest base","4587021.00","money","","",["-",["+",["step","13656491.78","decoupling.small.pending","closing balance","2026-04",null],["step","0.00","decoupling.small.pending","write-off","2026-05",null]],["step","9069470.78","decoupling.small.amortization","move to rates","2026-05",null]]],["decoupling.small.pending","interest","25916.67","money","","",["round",["*",["step","4587021.00","decoupling.small.pending","interest base","2026-05",null],["step","0.00565","interest terms ferc","monthly factor","2026-05",null]],["number","2"]]],["decoupling.small.pending","closing balance","4612937.67","money","","",["sum",["-",["+",["step","13656491.78","decoupling.small.pending","closing balance","2026-04",null],["step","0.00","decoupling.small.pending","write-off","2026-05",null]],["step","9069470.78","decoupling.small.amortization","move to rates","2026-05",null]],["step","25916.67","decoupling.small.pending","interest","2026-05",null]]],["decoupling.small.amortization","interest base","8891133.65","money","","",["+",["+",["step","7181.83","decoupling.small.amortization","closing balance","2026-04",null],["step","9069470.78","decoupling.small.amortization","move to rates","2026-05",null]],["/",["step","-371037.92","decoupling.small","amortization","2026-05",null],["number","2"]]]],["decoupling.small.amortization","interest","50234.91","money","","",["round",["*",["step","8891133.65","decoupling.small.amortization","interest base","2026-05",null],["step","0.00565","interest terms ferc","monthly factor","2026-05",null]],["number","2"]]],["decoupling.small.amortization","closing balance","8755849.60","money","","",["sum",["+",["step","7181.83","decoupling.small.amortization","closing balance","2026-04",null],["step","9069470.78","decoupling.small.amortization","move to rates","2026-05",null]],["step","-371037.92","decoupling.small","amortization","2026-05",null],["step","50234.91","decoupling.small.amortization","interest","2026-05",null]]],["decoupling.earnings.pending","interest base","-1345079.64","money","","",["+",["step","-1345079.64","decoupling.earnings.pending","closing balance","2026-04",null],["step","0.00","decoupling.earnings.pending","earnings deferral","2026-05",null]]],["decoupling.earnings.pending","interest","-7599.70","money","","",["round",["*",["step","-1345079.64","decoupling.earnings.pending","interest base","2026-05",null],["step","0.00565","interest terms ferc","monthly factor","2026-05",null]],["number","2"]]],["decoupling.earnings.pending","closing balance","-1352679.34","money","","",["sum",["+",["step","-1345079.64","decoupling.earnings.pending","closing balance","2026-04",null],["step","0.00","decoupling.earnings.pending","earnings deferral","2026-05",null]],["step","-7599.70","decoupling.earnings.pending","interest","2026-05",null]]],["decoupling.small.deferral","deferral correction","1990.80","money","Cascade WN U-3, Rule 21","",["-",["step","2527844.97","decoupling.small","deferral","2026-02",null],["step","2525854.17","decoupling.small","deferral","2026-02",20]]],["decoupling.small.deferral","interest correction against 419","29.30","money","Cascade WN U-3, Rule 21","",["sum",["-",["step","22524.43","decoupling.small.deferral","interest","2026-02",null],["step","22518.46","decoupling.small.deferral","interest","2026-02",20]],["-",["step","34827.00","decoupling.small.deferral","interest","2026-03",null],["step","34815.02","decoupling.small.deferral","interest","2026-03",22]],["-",["step","42831.83","decoupling.small.deferral","interest","2026-04",null],["step","42820.48","decoupling.small.deferral","interest","2026-04",23]]]]],"moves":[["write-off","decoupling.small.pending","495",0,"decoupling.small.pending","write-off","decoupling.small: Held back by the tests (decoupling filing for 2025-12, docket UG-000000)","Cascade WN U-3, Rule 21"],["earnings deferral","decoupling.earnings.pending","496",0,"decoupling.earnings.pending","earnings deferral","decoupling.earnings: Earnings above the band (decoupling filing for 2025-12, docket UG-000000)","Cascade WN U-3, Rule 21"],["move to rates","decoupling.small.amortization","decoupling.small.pending",906947078,"decoupling.small.amortization","move to rates","decoupling.small: Moves into rates (decoupling filing for 2025-12, docket UG-000000)","Cascade WN U-3, Rule 21; docket UG-000000"],["deferral","decoupling.small.deferral","495",123947627,"decoupling.small","deferral","decoupling.small: Deferral for May 2026","Cascade WN U-3, Rule 21"],["amortization","decoupling.small.amortization","495",-37103792,"decoupling.small","amortization","decoupling.small: Amortization for May 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.deferral","419",5209849,"decoupling.small.deferral","interest","decoupling.small: Interest on deferral for May 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.pending","419",2591667,"decoupling.small.pending","interest","decoupling.small: Interest on pending for May 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.small.amortization","419",5023491,"decoupling.small.amortization","interest","decoupling.small: Interest on amortization for May 2026","Cascade WN U-3, Rule 21"],["interest","decoupling.earnings.pending","431",-759970,"decoupling.earnings.pending","interest","decoupling.earnings: Interest on pending for May 2026","Cascade WN U-3, Rule 21"]]}');


--
-- Name: accounts accounts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (record, "position");


--
-- Name: alembic_version alembic_version_pkc; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alembic_version
    ADD CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num);


--
-- Name: entries entries_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entries
    ADD CONSTRAINT entries_pkey PRIMARY KEY (number);


--
-- Name: files files_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (record);


--
-- Name: inputs inputs_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.inputs
    ADD CONSTRAINT inputs_pkey PRIMARY KEY (id);


--
-- Name: postings postings_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_pkey PRIMARY KEY (entry, line);


--
-- Name: records records_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (number);


--
-- Name: superseded superseded_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.superseded
    ADD CONSTRAINT superseded_pkey PRIMARY KEY (input);


--
-- Name: totals totals_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.totals
    ADD CONSTRAINT totals_pkey PRIMARY KEY (record, "position");


--
-- Name: workings workings_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.workings
    ADD CONSTRAINT workings_pkey PRIMARY KEY (record, "position");


--
-- Name: entries_by_date; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX entries_by_date ON public.entries USING btree (date);


--
-- Name: entries_by_record; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX entries_by_record ON public.entries USING btree (record);


--
-- Name: files_by_sha256; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX files_by_sha256 ON public.files USING btree (sha256);


--
-- Name: inputs_by_month; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX inputs_by_month ON public.inputs USING btree (month);


--
-- Name: inputs_by_record; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX inputs_by_record ON public.inputs USING btree (record);


--
-- Name: records_by_kind; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX records_by_kind ON public.records USING btree (kind, number);


--
-- Name: reversed_once; Type: INDEX; Schema: public; Owner: -
--

CREATE UNIQUE INDEX reversed_once ON public.entries USING btree (reverses) WHERE (reverses IS NOT NULL);


--
-- Name: superseded_by_record; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX superseded_by_record ON public.superseded USING btree (record);


--
-- Name: totals_by_month; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX totals_by_month ON public.totals USING btree (month);


--
-- Name: workings_by_month; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX workings_by_month ON public.workings USING btree (month);


--
-- Name: accounts accounts_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER accounts_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.accounts FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: entries entries_balance; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER entries_balance BEFORE INSERT ON public.entries FOR EACH ROW EXECUTE FUNCTION public.entries_balance();


--
-- Name: entries entries_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER entries_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.entries FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: files files_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER files_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.files FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: inputs inputs_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER inputs_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.inputs FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: postings postings_come_first; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER postings_come_first BEFORE INSERT ON public.postings FOR EACH ROW EXECUTE FUNCTION public.postings_come_first();


--
-- Name: postings postings_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER postings_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.postings FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: records records_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER records_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.records FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: superseded superseded_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER superseded_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.superseded FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: totals totals_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER totals_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.totals FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: workings workings_no_change; Type: TRIGGER; Schema: public; Owner: -
--

CREATE TRIGGER workings_no_change BEFORE DELETE OR UPDATE OR TRUNCATE ON public.workings FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();


--
-- Name: accounts accounts_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- Name: entries entries_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.entries
    ADD CONSTRAINT entries_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- Name: files files_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.files
    ADD CONSTRAINT files_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- Name: inputs inputs_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.inputs
    ADD CONSTRAINT inputs_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- Name: postings postings_entry_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.postings
    ADD CONSTRAINT postings_entry_fkey FOREIGN KEY (entry) REFERENCES public.entries(number) DEFERRABLE INITIALLY DEFERRED;


--
-- Name: superseded superseded_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.superseded
    ADD CONSTRAINT superseded_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- Name: totals totals_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.totals
    ADD CONSTRAINT totals_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- Name: workings workings_record_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.workings
    ADD CONSTRAINT workings_record_fkey FOREIGN KEY (record) REFERENCES public.records(number);


--
-- PostgreSQL database dump complete
--


