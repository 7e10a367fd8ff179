// @generated from grammar/nss/. Renew it with: RENEW=1 cargo test -p urn-peg-tools

use super::expression::*;
use super::rules::*;

pub mod alert {
    use super::*;

    rules! {
        nss_alert = (alert_category, (":", alert_ind_part).one_or_more());
        alert_category = field("alert_category", alert_name);
        alert_ind_part = field("alert_ind_part", alert_name);
        alert_name = (alert_label, ("@", alert_label).optional());
        alert_label = (alphanum, ("-".zero_or_more(), alphanum).zero_or_more());
    }
}

pub mod cdx {
    use super::*;

    rules! {
        nss_cdx = (bom_serial_number, "/", bom_version);
        bom_serial_number = field("bom_serial_number", (
            ASCII_HEX_DIGIT.times(8, 8),
            ("-", ASCII_HEX_DIGIT.times(4, 4)).times(3, 3),
            "-",
            ASCII_HEX_DIGIT.times(12, 12),
        ));
        bom_version = field("bom_version", (ASCII_NONZERO_DIGIT, ASCII_DIGIT.zero_or_more()));
        with_escaped_slash = (bom_serial_number, any_case("%2F"), bom_version);
    }
}

pub mod ddi {
    use super::*;

    rules! {
        nss_ddi = (agency_identifier, ":", resource_identifier, ":", version_identifier);
        agency_identifier = field("agency_identifier", (
            not(ldh.or(".").times(256, 256)),
            dns_label,
            (".", dns_label).one_or_more(),
        ));
        dns_label = (
            not(ldh.times(64, 64)),
            alphanum,
            ("-".zero_or_more(), alphanum).zero_or_more(),
        );
        resource_identifier = field("resource_identifier", (
            restricted_string,
            ("/", restricted_string).zero_or_more(),
        ));
        version_identifier = field("version_identifier", (
            restricted_string,
            ("/", restricted_string).zero_or_more(),
        ));
        restricted_string = unreserved.or(sub_delims).or("@").one_or_more();
    }
}

pub mod doi {
    use super::*;

    rules! {
        nss_doi = (prefix, slash, suffix);
        prefix = field("prefix", (not(slash), ASCII).one_or_more());
        suffix = field("suffix", ASCII.one_or_more());
        slash = "/".or(any_case("%2F"));
    }
}

pub mod gsma {
    use super::*;

    rules! {
        nss_gsma = imei_specifier.or((not(any_case("imei:")), ASCII.one_or_more()));
        imei_specifier = (
            any_case("imei:"),
            imeival.or((not(unversioned), ext_imei)),
            sw_version_param.optional(),
            imei_version_param.optional(),
        );
        unversioned = not((
            ext_imei,
            sw_version_param.optional(),
            any_case(";vers="),
            ASCII_NONZERO_DIGIT,
        ));
        imeival = (tac, "-", snr, "-", spare, not(gsma_urn_char));
        tac = field("tac", ASCII_DIGIT.times(8, 8));
        snr = field("snr", ASCII_DIGIT.times(6, 6));
        spare = field("spare", ASCII_DIGIT);
        ext_imei = field("ext_imei", gsma_urn_char.one_or_more());
        gsma_urn_char = alphanum.or("-").or(".").or("_").or("%").or(":");
        sw_version_param = (any_case(";svn="), software_version);
        software_version = field("software_version", ASCII_DIGIT.times(2, 2));
        imei_version_param = (any_case(";vers="), imei_version_val);
        imei_version_val = field("imei_version_val", ASCII_DIGIT);
    }
}

pub mod ietf {
    use super::*;

    rules! {
        nss_ietf = numbered_nss.or(named_nss).or((scim, EOI)).or(other_nss);
        numbered_nss = (ahead(numbered), series, ":", number);
        numbered = any_case("rfc:").or(any_case("fyi:")).or(any_case("std:")).or(any_case("bcp:"));
        number = field("number", ASCII_DIGIT.one_or_more());
        named_nss = (ahead(named), series, ":", string);
        named = any_case("id:").or(any_case("mtg:"));
        string = field("string", ldh.one_or_more());
        series = field("series", ASCII_ALPHA.one_or_more());
        other_nss = (not(numbered), not(named), ASCII.one_or_more());
        scim = (
            "params:scim:",
            r#type,
            ":",
            name,
            (":", not(version), sub_namespace).zero_or_more(),
            (":", version, (":", resource, (":", attribute).optional()).optional()).optional(),
        );
        r#type = field("type", "schemas".or("api"));
        name = field("name", segment);
        sub_namespace = field("sub_namespace", segment);
        version = field("version", (
            ASCII_DIGIT.one_or_more(),
            (".", ASCII_DIGIT.one_or_more()).one_or_more(),
            not(segment),
        ));
        resource = field("resource", segment);
        attribute = field("attribute", ASCII.one_or_more());
        segment = (not(":"), ASCII).one_or_more();
    }
}

pub mod isbn {
    use super::*;

    rules! {
        nss_isbn = (ahead(thirteen), prefix, ("-", elements).or(unmarked), check_digit)
            .or((ahead(ten), elements.or(unmarked), check_digit));
        thirteen = (prefix, ("-".optional(), ASCII_DIGIT).times(10, 10), EOI);
        ten = ((ASCII_DIGIT, "-".optional()).times(9, 9), check_digit, EOI);
        elements = (registration_group, "-", registrant, "-", publication, "-", ahead(last));
        unmarked = (not(last), ASCII).one_or_more();
        last = (ASCII, EOI);
        prefix = field("prefix", ("9", "-".optional(), "7", "-".optional(), "8".or("9")));
        registration_group = field("registration_group", ASCII_DIGIT.one_or_more());
        registrant = field("registrant", ASCII_DIGIT.one_or_more());
        publication = field("publication", ASCII_DIGIT.one_or_more());
        check_digit = field("check_digit", ASCII_DIGIT.or(any_case("x")));
    }
}

pub mod isni {
    use super::*;

    rules! {
        nss_isni = (ASCII_DIGIT.times(15, 15), check_digit);
        check_digit = field("check_digit", ASCII_DIGIT.or(any_case("x")));
    }
}

pub mod iso {
    use super::*;

    rules! {
        nss_iso = std_nss.or((not(any_case("std:")), ASCII.one_or_more()));
        std_nss = (
            any_case("std:"),
            docidentifier,
            supplement.zero_or_more(),
            (":", docelement).zero_or_more(),
            (":", addition).optional(),
        );
        docidentifier = (
            originator,
            (":", r#type).optional(),
            ":",
            docnumber,
            (":", partnumber).optional(),
            ((":", status).optional(), ":", edition).optional(),
            (":", docversion).optional(),
            (":", language).optional(),
        );
        originator = field("originator", (
            any_case("iso").or(any_case("iec")),
            ("-", alphanum.one_or_more()).zero_or_more(),
        ));
        r#type = field("type", any_case("data")
            .or(any_case("guide"))
            .or(any_case("isp"))
            .or(any_case("iwa"))
            .or(any_case("pas"))
            .or(any_case("r"))
            .or(any_case("tr"))
            .or(any_case("ts"))
            .or(any_case("tta")));
        docnumber = field("docnumber", DIGITS);
        partnumber = field("partnumber", (("-", ldh.one_or_more()).or(DIGITS), ends));
        status = field("status", any_case("draft").or(any_case("cancelled")).or(stage));
        stage = (
            any_case("stage-"),
            ASCII_DIGIT.times(2, 2),
            ".",
            ASCII_DIGIT.times(2, 2),
            (any_case(".v"), DIGITS).optional(),
        );
        edition = field("edition", (any_case("ed-"), DIGITS));
        docversion = field("docversion", (
            any_case("v"),
            DIGITS,
            includedsuppl.zero_or_more(),
            ends,
        ));
        includedsuppl = ("-", suppltype, supplnumber, (".", supplversion).optional());
        language = field("language", (
            any_case("en,fr,ru")
                .or(any_case("en,fr"))
                .or(any_case("en,ru"))
                .or(any_case("fr,ru"))
                .or(any_case("en"))
                .or(any_case("fr"))
                .or(any_case("ru"))
                .or(any_case("es"))
                .or(any_case("ar")),
            ends,
        ));
        supplement = (
            ":",
            suppltype,
            ":",
            supplnumber,
            (":", supplversion).optional(),
            (":", language).optional(),
        );
        suppltype = field("suppltype", any_case("amd").or(any_case("cor")).or(any_case("add")));
        supplnumber = field("supplnumber", DIGITS);
        supplversion = field("supplversion", (any_case("v"), DIGITS));
        docelement = field("docelement", (
            element_kind,
            ":",
            elements,
            (",", elements).zero_or_more(),
        ));
        element_kind = any_case("clause")
            .or(any_case("figure"))
            .or(any_case("table"))
            .or(any_case("term"));
        elements = (elementnumber, ("-", elementnumber).optional());
        elementnumber = (ASCII_ALPHA.or(DIGITS), (".", DIGITS).zero_or_more());
        addition = field("addition", (
            not("-"
                .or(any_case("ed-"))
                .or(any_case("stage-"))
                .or((suppltype.or(element_kind), ":"))),
            ASCII.one_or_more(),
        ));
        DIGITS = ASCII_DIGIT.one_or_more();
        without_edition = (
            any_case("std:"),
            originator,
            (":", r#type).optional(),
            ":",
            docnumber,
            (":", partnumber).optional(),
            ":",
            status,
            ends,
            not(any_case(":ed-")),
            ASCII.zero_or_more(),
        );
        ends = not((not(":"), ASCII));
    }
}

pub mod issn {
    use super::*;

    rules! {
        nss_issn = (ASCII_DIGIT.times(4, 4), "-".optional(), ASCII_DIGIT.times(3, 3), check_digit);
        check_digit = field("check_digit", ASCII_DIGIT.or(any_case("x")));
    }
}

pub mod mrn {
    use super::*;

    rules! {
        nss_mrn = (oid, ":", osnid, ":", osns);
        oid = field("oid", (not(ldh.times(23, 23)), label));
        osnid = field("osnid", (not(ldh.times(35, 35)), label));
        osns = field("osns", (pchar, pchar.or("/").zero_or_more()));
        label = (alphanum, ("-".zero_or_more(), alphanum).one_or_more());
    }
}

pub mod nbn {
    use super::*;

    rules! {
        nss_nbn = (prefix, "-", nbn_string);
        prefix = (iso_cc, (":", subspc).zero_or_more());
        iso_cc = field("iso_cc", ASCII_ALPHA.times(2, 2));
        subspc = field("subspc", alphanum.one_or_more());
        nbn_string = field("nbn_string", (not("/"), ASCII.one_or_more()));
        without_hyphen = (iso_cc, (":", subspc).one_or_more());
        without_check_digit = (any_case("de:101:1-"), ASCII_DIGIT.times(22, 22));
    }
}

pub mod ogc {
    use super::*;

    rules! {
        nss_ogc = definition.or(ASCII.one_or_more());
        definition = ("def:", r#type, ":", authority, ":", (version, ":").optional(), code);
        r#type = field("type", (not(":".or(",")), ASCII).one_or_more());
        authority = field("authority", (not(":"), ASCII).one_or_more());
        version = field("version", (not(":"), ASCII).zero_or_more());
        code = field("code", ASCII.one_or_more());
    }
}

pub mod oid {
    use super::*;

    rules! {
        nss_oid = (number, (".", number).zero_or_more());
        number = field("number", "0".or((ASCII_NONZERO_DIGIT, ASCII_DIGIT.zero_or_more())));
        possible_first = ("0".or("1").or("2"), not(ASCII_DIGIT));
        possible_second = "2".or(("0".or("1"), (".", below_40).or(EOI)));
        below_40 = (("1".or("2").or("3"), ASCII_DIGIT).or(ASCII_DIGIT), not(ASCII_DIGIT));
    }
}

pub mod service {
    use super::*;

    rules! {
        nss_service = (top_level, (".", sub_service).zero_or_more());
        top_level = field("top_level", (not(ldh.times(28, 28)), label));
        sub_service = field("sub_service", label);
        label = (alphanum, ("-".zero_or_more(), alphanum).zero_or_more());
    }
}

pub mod smpte {
    use super::*;

    rules! {
        nss_smpte = (any_case("ul:"), UL).or((not(any_case("ul:")), ASCII.one_or_more()));
        UL = (quadbyte, (".", quadbyte).zero_or_more());
        quadbyte = field("quadbyte", ASCII_HEX_DIGIT.times(8, 8));
    }
}

pub mod uuid {
    use super::*;

    rules! {
        nss_uuid = (
            time_low,
            "-",
            time_mid,
            "-",
            time_high_and_version,
            "-",
            clock_seq_and_reserved,
            clock_seq_low,
            "-",
            node,
        );
        time_low = field("time_low", hexOctet.times(4, 4));
        time_mid = field("time_mid", hexOctet.times(2, 2));
        time_high_and_version = field("time_high_and_version", hexOctet.times(2, 2));
        clock_seq_and_reserved = field("clock_seq_and_reserved", hexOctet);
        clock_seq_low = field("clock_seq_low", hexOctet);
        node = field("node", hexOctet.times(6, 6));
        hexOctet = ASCII_HEX_DIGIT.times(2, 2);
    }
}
