//! The named entities of HTML that are decoded. They stand for markup, white space, invisible
//! characters, quotation marks and dashes, which all affect where a URN ends or hide a fault in it.
//!
//! Each character has all the names that HTML gives it, which `tests/python/check_entities.py` checks.

const LONGEST_NAME: usize = "NegativeVeryThinSpace".len();

/// Reads the `lt;` of `&lt;`, or another name and its semicolon. Gives the character, and how many
/// bytes were read.
pub(super) fn named_entity(text: &str) -> Option<(char, usize)> {
    let length = text.bytes().take(LONGEST_NAME).take_while(u8::is_ascii_alphanumeric).count();
    let (name, after) = text.split_at(length);
    after.strip_prefix(';')?;
    Some((character(name)?, length + ";".len()))
}

fn character(name: &str) -> Option<char> {
    Some(match name {
        "lt" | "LT" => '<',
        "gt" | "GT" => '>',
        "hellip" | "mldr" => '…',

        // White space
        "Tab" => '\t',
        "NewLine" => '\n',
        "nbsp" | "NonBreakingSpace" => '\u{A0}',
        "ensp" => '\u{2002}',
        "emsp" => '\u{2003}',
        "emsp13" => '\u{2004}',
        "emsp14" => '\u{2005}',
        "numsp" => '\u{2007}',
        "puncsp" => '\u{2008}',
        "thinsp" | "ThinSpace" => '\u{2009}',
        "hairsp" | "VeryThinSpace" => '\u{200A}',
        // `ThickSpace` stands for two spaces, of which this is the first.
        "MediumSpace" | "ThickSpace" => '\u{205F}',

        // Invisible characters
        "shy" => '\u{AD}',
        "ZeroWidthSpace" | "NegativeVeryThinSpace" | "NegativeThinSpace" => '\u{200B}',
        "NegativeMediumSpace" | "NegativeThickSpace" => '\u{200B}',
        "zwnj" => '\u{200C}',
        "zwj" => '\u{200D}',
        "lrm" => '\u{200E}',
        "rlm" => '\u{200F}',
        "NoBreak" => '\u{2060}',
        "af" | "ApplyFunction" => '\u{2061}',
        "it" | "InvisibleTimes" => '\u{2062}',
        "ic" | "InvisibleComma" => '\u{2063}',

        // Quotation marks
        "quot" | "QUOT" => '"',
        "apos" => '\'',
        "laquo" => '«',
        "raquo" => '»',
        "lsaquo" => '‹',
        "rsaquo" => '›',
        "lsquo" | "OpenCurlyQuote" => '‘',
        "rsquo" | "rsquor" | "CloseCurlyQuote" => '’',
        "sbquo" | "lsquor" => '‚',
        "ldquo" | "OpenCurlyDoubleQuote" => '“',
        "rdquo" | "rdquor" | "CloseCurlyDoubleQuote" => '”',
        "bdquo" | "ldquor" => '„',

        // Dashes
        "hyphen" | "dash" => '\u{2010}',
        "ndash" => '\u{2013}',
        "mdash" => '\u{2014}',
        "horbar" => '\u{2015}',
        "hybull" => '\u{2043}',
        "minus" => '\u{2212}',

        _ => return None,
    })
}
