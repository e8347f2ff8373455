//! What the reader keeps, and how it goes on after an error.

use super::item::{ParsedItem, TermPiece};
use super::parse::ItemReader;
use super::{Program, Syntax, link};
use crate::text::{Diagnostic, Source};

fn item(text: &str, syntax: Syntax) -> ParsedItem {
    let source = Source::new("", text);
    let mut reader = ItemReader::within(&source, text.into(), Some(0..text.len()), syntax).unwrap();
    reader.next(&|_| false).ok().unwrap().unwrap()
}

#[test]
fn every_subterm_has_its_place() {
    for (syntax, text, subterms) in [
        (Syntax::Lambda, r"( (f) x ) (\y. y z)", r"( (f) x ) (\y. y z)|(f) x|f|x|\y. y z|y z|y|z"),
        (Syntax::Elsa, r"f a \x -> (x)", r"f a \x -> (x)|f a|f|a|\x -> (x)|x"),
        (Syntax::Compact, "ab(c)", "ab(c)|ab|a|b|c"),
        (Syntax::DeBruijn, "λ1 a", "λ1 a|1 a|1|a"),
        (Syntax::Srl, "(f)(g)[12, []]", "(f)(g)[12, []]|f|(g)[12, []]|g|[12, []]|12|, []]|[]|]"),
        (Syntax::Colon, "(f : x) : y", "(f : x) : y|f : x|f|x|y"),
        (
            Syntax::Lambda,
            "f let a = b c in a",
            "f let a = b c in a|f|let a = b c in a|let a = b c in a|a|b c|b|c",
        ),
        (Syntax::Lambda, "let a = a in b", "let a = a in b|let a = a in b|b|a = a|a|a = a|a"),
    ] {
        let item = item(text, syntax);
        let places = item.places();
        assert_eq!(places.len(), link::as_written(&item).flat().body.len(), "{text}");
        let found: Vec<_> =
            places.iter().map(|it| &text[it.start as usize..it.end as usize]).collect();
        assert_eq!(found.join("|"), subterms);
    }
}

#[test]
fn a_let_is_no_application_until_it_is_linked() {
    let texts = ["let a = x; b = y in a", r"(\a.(\b.a) y) x"];
    let items = texts.map(|text| item(text, Syntax::Lambda));
    let lets = items.each_ref().map(|item| {
        let names = item.pieces().filter_map(|(_, piece)| match piece {
            TermPiece::Let(binder) => Some(&*item.name(item.binders[binder as usize].name).text),
            _ => None,
        });
        names.collect::<String>()
    });
    assert_eq!(lets, ["ab", ""]);
    let [with, without] = items.each_ref().map(|item| link::as_written(item).to_string());
    assert_eq!(with, without);
}

#[test]
fn an_error_loses_one_item() {
    for (syntax, text, errors, defined, expressions) in [
        (Syntax::Lambda, "a = (x\n  y\nb = y\nc = \\x.\nd = b\ne = b\ne", &[1, 5][..], "bde", 1),
        (Syntax::Lambda, "let a = (x\nlet b = y\nb $\nb", &[1, 3], "b", 1),
        (Syntax::Srl, "let a = [1,\n  2\nlet b = 1\nf x\nb", &[1, 4], "b", 1),
        (Syntax::DeBruijn, "a = λ2\nb = λ1", &[1], "b", 0),
        (Syntax::Blc, "0010\n00x\n0010", &[2], "", 1),
    ] {
        let (mut program, source) = (Program::without_prelude(), Source::new("", text));
        let first = program.read(&source, syntax).unwrap_err();
        assert_eq!(program.count(), 0);
        let (reading, found) = program.read_on(&source, syntax);
        assert_eq!(found.iter().map(Diagnostic::line).collect::<Vec<_>>(), errors, "{text}");
        assert_eq!(program.definitions(syntax).map(|it| it.name).collect::<String>(), defined);
        assert_eq!((&found[0], reading.expressions.len()), (&first, expressions), "{text}");
    }
}

#[test]
fn no_jumble_of_words_stops_the_reader() {
    let words = [
        "let", "eval", "conf", "in", "a", "b#", "#", "2", "=", ":", "=b>", "<", "λ", "\\", "->",
        ".", "(", ")", "[", "]", ",", ";", "{-", "-}", "--", "é", "\n", " ", " ", " ", "eval a :",
        "let a =",
    ];
    let mut seed = 1_usize;
    for round in 0..20_000 {
        let mut word = || {
            seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            words[(seed >> 16) % words.len()]
        };
        let text: String = (0..round % 13).map(|_| word()).collect();
        let syntax = [Syntax::Lambda, Syntax::Compact, Syntax::Srl, Syntax::Colon][round % 4];
        let (mut program, source) = (Program::without_prelude(), Source::new("", &*text));
        let file = program.derivations(&source, super::derivation::notation(&source, syntax), true);
        for block in &file.blocks {
            match &block.lines {
                Ok((it, _)) => assert_eq!(it.places.len(), it.term.flat().body.len(), "{text}"),
                Err(error) => assert!(file.errors.contains(error), "{text}"),
            }
        }
        for source in [source.clone(), source.of_derivations()] {
            let first = program.clone().read(&source, syntax).err();
            assert_eq!(program.read_on(&source, syntax).1.first(), first.as_ref(), "{text}");
        }
    }
}
