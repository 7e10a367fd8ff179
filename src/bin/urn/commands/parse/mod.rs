//! `urn parse`

mod describe;
mod json;

use urn_peg::namespace::Rules;
use urn_peg::{Spec, Urn};

use crate::arguments::Sources;
use crate::fatal::FatalError;
use crate::namespaces::{Match, OwnNamespaces};
use crate::output::{Level, Output, Status};
use crate::sources::{Verdict, for_each};
use crate::warnings;
use describe::Parsed;

pub fn run(
    spec: Spec,
    rules: Option<Rules>,
    own: &OwnNamespaces,
    as_json: bool,
    sources: &Sources,
    output: &mut Output,
) -> Result<(), FatalError> {
    let (mut result, mut has_hinted) = (String::new(), false);
    for_each(sources, output, |output, input| {
        let key_of = |text| rules.as_ref().map(|rules| rules.key_of(spec, text)).transpose();
        let (urn, namespace_key) = match input.read(|text| Ok((spec.parse(text)?, key_of(text)?))) {
            Ok(parsed) => parsed,
            Err(invalid) if as_json => {
                output.raise(Status::Invalid);
                return output.line(json::invalid(&input, spec, &invalid)).map(|()| Verdict::Invalid);
            }
            Err(invalid) => return input.report(output, &invalid).map(|()| Verdict::Invalid),
        };
        let matched = own.run(urn.nid(), urn.nss());
        if let Some(Match::Stopped(reason)) = &matched {
            output.failure_at(input.place(0), reason)?;
        }
        let fields = match &matched {
            Some(matched) => matched.fields(),
            None => urn.fields().iter().map(|field| (field.name(), field.text())).collect(),
        };
        let parsed = Parsed {
            urn: &urn,
            namespace_key,
            fields,
            warnings: warnings::all(&input, &urn, matched.as_ref()),
        };
        if as_json {
            output.line(json::valid(&input, &parsed))?;
        } else {
            result.clear();
            describe::urn(&mut result, &parsed);
            output.line(&result)?;
        }
        if !has_hinted && has_components_of_rfc8141(&urn) {
            has_hinted = true;
            let hint = "under draft06 this is a plain query; to split it into an r- and a q-component, pass --spec rfc8141";
            output.report(input.place(urn.assigned_name().len()), Level::Hint, hint)?;
        }
        Ok(Verdict::Valid)
    }).map(drop)
}

fn has_components_of_rfc8141(urn: &Urn) -> bool {
    urn.spec() == Spec::Draft06 && urn.query().is_some() && Spec::Rfc8141.is_valid(urn.as_str())
}
