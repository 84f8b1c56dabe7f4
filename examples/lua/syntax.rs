//! The grammar, with the names and in the order of section 9 of the reference manual.

use gramlet::grammar;

use super::lexical::{Numeral, Str, long_bracket, malformed};
use super::tree::{Binary, Block, Body, Exp, Expression, Field, FuncName, Name, Statement, Unary};
use crate::common::arena::{Arena, Node};

grammar! {
    /// A chunk of Lua 5.4. It is bytes, since strings and comments may be in any encoding.
    #[bytes]
    pub grammar Lua(arena: &'input Arena);

    pub rule chunk -> Block<'input> { block }

    rule block -> Block<'input> {
        mut stats:node<stat>* last:node<retstat>? => {
            stats.extend(last);
            Block(arena.list(stats))
        }
    }

    #[label("a statement")]
    rule stat -> Statement<'input> {
        ";" => Statement::Empty,
        vars:varlist "=" values:explist => Statement::Assign { vars, values },
        call:functioncall => Statement::Call(call),
        name:label => Statement::Label(name),
        "break" => Statement::Break,
        "goto" name:name => Statement::Goto(name),
        "do" body:block "end" => Statement::Do(body),
        "while" test:exp "do" body:block "end" => Statement::While { test, body },
        "repeat" body:block "until" test:exp => Statement::Repeat { body, test },
        "if" test:exp "then" then:block elseifs:("elseif" exp "then" block)* otherwise:("else" block)? "end"
            => Statement::If { test, then, elseifs: arena.list(elseifs), otherwise },
        "for" name:name "=" first:exp "," last:exp step:("," exp)? "do" body:block "end"
            => Statement::For { name, first, last, step, body },
        "for" names:namelist "in" values:explist "do" body:block "end" => Statement::ForIn { names, values, body },
        "function" name:funcname body:funcbody => Statement::Function { name, body },
        "local" "function" name:name body:funcbody => Statement::LocalFunction { name, body },
        "local" names:attnamelist values:("=" explist)?
            => Statement::Local { names, values: values.unwrap_or_default() },
    }

    rule attnamelist -> &'input [(Name<'input>, Option<Name<'input>>)] { commas<(name attrib?)> }

    rule attrib -> Name<'input> { "<" name ">" }

    rule retstat -> Statement<'input> {
        "return" values:explist? ";"? => Statement::Return(values.unwrap_or_default()),
    }

    rule label -> Name<'input> { "::" name "::" }

    rule funcname -> FuncName<'input> {
        path:sep1<name, "."> method:(":" name)? => FuncName { path: arena.list(path), method },
    }

    rule varlist -> &'input [Exp<'input>] { commas<var> }

    rule var -> Exp<'input> {
        @span name:NAME => arena.node(span, Expression::Name(name)),
        @span table:prefixexp "[" key:exp "]" => arena.node(span, Expression::Index(table, key)),
        @span table:prefixexp "." name:name => arena.node(span, Expression::Member(table, name)),
    }

    // Inlined, so that a parameter list need not know at a comma whether a name or `...` comes next.
    #[inline]
    rule namelist -> &'input [Name<'input>] { commas<name> }

    rule explist -> &'input [Exp<'input>] { commas<exp> }

    #[label("an expression")]
    pub rule exp -> Exp<'input> {
        @span "nil" => arena.node(span, Expression::Nil),
        @span "false" => arena.node(span, Expression::Boolean(false)),
        @span "true" => arena.node(span, Expression::Boolean(true)),
        @span text:NUMERAL => arena.node(span, Expression::Numeral(Numeral(text))),
        string,
        @span "..." => arena.node(span, Expression::Vararg),
        functiondef,
        prefixexp,
        tableconstructor,
        @span l:exp op:binop r:exp => arena.node(span, Expression::Binary(op, l, r)),
        #[prec(UNARY)] @span op:unop e:exp => arena.node(span, Expression::Unary(op, e)),
    }

    // Lua reads `f(x) (g)(y)` as one statement: where `(` could begin arguments or a statement, it begins arguments.
    greedy "(";

    #[inline]
    rule prefixexp -> Exp<'input> {
        var,
        functioncall,
        @span "(" e:exp ")" => arena.node(span, Expression::Parenthesized(e)),
    }

    rule functioncall -> Exp<'input> {
        @span callee:prefixexp method:(":" name)? args:args
            => arena.node(span, Expression::Call { callee, method, args }),
    }

    #[label("arguments")]
    rule args -> &'input [Exp<'input>] {
        "(" values:explist? ")" => values.unwrap_or_default(),
        value:(tableconstructor | string) => arena.list(vec![value]),
    }

    rule functiondef -> Exp<'input> {
        @span "function" body:funcbody => arena.node(span, Expression::Function(body)),
    }

    rule funcbody -> Node<'input, Body<'input>> {
        @span "(" parameters:parlist? ")" block:block "end" => {
            let (parameters, vararg): (&[Name], bool) = parameters.unwrap_or_default();
            arena.node(span, Body { parameters, vararg, block })
        }
    }

    rule parlist -> (&'input [Name<'input>], bool) {
        names:namelist dots:("," "...")? => (names, dots.is_some()),
        "..." => (&[], true),
    }

    rule tableconstructor -> Exp<'input> {
        @span "{" fields:sep_trailing<node<field>, ("," | ";")> "}"
            => arena.node(span, Expression::Table(arena.list(fields))),
    }

    rule field -> Field<'input> {
        "[" key:exp "]" "=" value:exp => Field::Keyed(key, value),
        name:name "=" value:exp => Field::Named(name, value),
        value:exp => Field::Positional(value),
    }

    #[inline]
    #[label("an operator")]
    rule binop -> Binary {
        "+" => Binary::Add, "-" => Binary::Sub, "*" => Binary::Mul, "/" => Binary::Div, "//" => Binary::FloorDiv,
        "^" => Binary::Pow, "%" => Binary::Mod, "&" => Binary::BitAnd, "~" => Binary::BitXor, "|" => Binary::BitOr,
        ">>" => Binary::Shr, "<<" => Binary::Shl, ".." => Binary::Concat,
        "<" => Binary::Lt, "<=" => Binary::Le, ">" => Binary::Gt, ">=" => Binary::Ge,
        "==" => Binary::Eq, "~=" => Binary::Ne, "and" => Binary::And, "or" => Binary::Or,
    }

    rule unop -> Unary { "-" => Unary::Neg, "not" => Unary::Not, "#" => Unary::Len, "~" => Unary::BitNot }

    // Section 3.4.8.
    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    right UNARY;
    right "^";

    // What the manual leaves unsaid.

    rule name -> Name<'input> { node<NAME> }

    #[label("a string")]
    rule string -> Exp<'input> {
        @span text:(SHORT_STRING | LONG_STRING) => arena.node(span, Expression::String(Str(text))),
    }

    #[inline]
    rule commas<X> -> &'input [X] { items:sep1<X, ","> => arena.list(items) }

    #[inline]
    rule node<X> -> Node<'input, X> { @span kind:X => arena.node(span, kind) }

    // Section 3.1.

    #[label("a name")]
    token NAME = r"[A-Za-z_][A-Za-z0-9_]*";

    #[label("a number")]
    token NUMERAL = r"(?xi)     ( \d+ \.? \d* | \. \d+ )                         ( e [+-]? \d+ )?
                          | 0x ( [\da-f]+ \.? [\da-f]* | \. [\da-f]+ )   ( p [+-]? \d+ )?";
    // Lua reads `3x` and `1..2` as one bad numeral. This pattern wins only where it is longer than a good one.
    #[extend(malformed)]
    skip r"(?xi) ( \.? \d | \.? \d [\d.]* e [+-] | 0x [\w.]* p [+-] ) [\w.]*";

    // A decimal escape takes up to three digits and is at most 255, so no digit may follow a shorter one.
    #[label("a string")]
    token SHORT_STRING = r#"(?x)
        " ( \d | (\\\d\d?)* ( [^"\\\r\n\d] | \\ ( [abfnrtv\\"'] | \r\n? | \n\r? | z\s* | [01]\d\d | 2[0-4]\d | 25[0-5]
                                               | x[[:xdigit:]]{2} | u\{0*[0-7]?[[:xdigit:]]{1,7}\} ) ) )* (\\\d\d?)* "
      | ' ( \d | (\\\d\d?)* ( [^'\\\r\n\d] | \\ ( [abfnrtv\\"'] | \r\n? | \n\r? | z\s* | [01]\d\d | 2[0-4]\d | 25[0-5]
                                               | x[[:xdigit:]]{2} | u\{0*[0-7]?[[:xdigit:]]{1,7}\} ) ) )* (\\\d\d?)* '
    "#;

    #[label("a string")]
    #[extend(long_bracket)]
    #[sample("[=[a ]] b]=]")]
    token LONG_STRING = r"\[=*\[";

    skip r"\s+";
    // A short comment is one that no long bracket opens.
    skip r"--(([^\[\r\n]|\[=*[^\[=\r\n])[^\r\n]*|\[=*)?";
    #[extend(long_bracket)]
    skip r"--\[=*\[";
}
