//! The grammar, with the names and in the order of the language reference's "Full Grammar specification".
//!
//! The reference is a PEG that tries a target before it tries an expression. This grammar reads an expression, and an
//! action checks that it can be assigned to. Parameters and arguments are likewise read in any order, and then checked.

use gramlet::grammar;

use super::checks::{self, Invalid, Target};
use super::literals;
use super::tree::*;
use crate::common::arena::{Arena, List, Spanned};

grammar! {
    /// Python 3.13. `source` is the text that is parsed.
    #[indentation("(" ")", "[" "]")]
    pub grammar Python(arena: &'input Arena, source: &'input str);
    type Error = Invalid;

    pub rule file -> Block<'input> { body:statements? => body.map_or(&[][..], List::finish) }

    // Statements

    rule statements -> List<'input, Stmt<'input>> {
        first:node<compound_stmt> => arena.start(first),
        simple_stmts,
        all:statements next:node<compound_stmt> => all.with(next),
        all:statements line:simple_stmts => all.with_all(line),
    }

    #[label("a statement")]
    rule simple_stmts -> List<'input, Stmt<'input>> { line:separated<node<simple_stmt>, ";"> ";"? NEWLINE => line }

    rule block -> Block<'input> {
        NEWLINE INDENT body:statements DEDENT => body.finish(),
        body:simple_stmts => body.finish(),
    }

    rule simple_stmt -> Statement<'input> {
        assignment,
        value:assigned => Statement::Expr(value),
        "type" name:name parameters:type_params? "=" value:expression => {
            Statement::TypeAlias(arena.put(TypeAlias { name, type_parameters: parameters.unwrap_or_default(), value }))
        }
        "return" value:star_expressions? => Statement::Return(value),
        "raise" => Statement::Raise { exception: None, cause: None },
        "raise" exception:expression cause:("from" expression)? => Statement::Raise { exception: Some(exception), cause },
        "assert" test:expression message:("," expression)? => Statement::Assert { test, message },
        "del" targets:commas<star_target> => Statement::Delete(checks::targets(targets, Target::Deleted)?),
        "global" names:separated<name, ","> => Statement::Global(names.finish()),
        "nonlocal" names:separated<name, ","> => Statement::Nonlocal(names.finish()),
        "pass" => Statement::Pass,
        "break" => Statement::Break,
        "continue" => Statement::Continue,
        import_stmt,
    }

    rule assignment -> Statement<'input> {
        targets:assigned_to value:assigned => Statement::Assign { targets: targets.finish(), value },
        target:star_expressions operator:augassign value:assigned
            => Statement::AugAssign { target: checks::target(target, Target::Augmented)?, operator, value },
        target:star_expressions@written ":" annotation:expression value:("=" assigned)?
            => Statement::AnnAssign { target, annotation, value, is_simple: checks::annotated(target, written)? },
    }

    rule assigned_to -> List<'input, Expr<'input>> {
        first:assigned "=" => arena.start(checks::target(first, Target::Assigned)?),
        all:assigned_to next:assigned "=" => all.with(checks::target(next, Target::Assigned)?),
    }

    #[inline]
    rule assigned -> Expr<'input> { yield_expr, star_expressions }

    #[label("an augmented assignment")]
    rule augassign -> Binary {
        "+=" => Binary::Add, "-=" => Binary::Sub, "*=" => Binary::Mult, "@=" => Binary::MatMult, "/=" => Binary::Div,
        "%=" => Binary::Mod, "&=" => Binary::BitAnd, "|=" => Binary::BitOr, "^=" => Binary::BitXor,
        "<<=" => Binary::LShift, ">>=" => Binary::RShift, "**=" => Binary::Pow, "//=" => Binary::FloorDiv,
    }

    rule import_stmt -> Statement<'input> {
        "import" names:separated<dotted_as_name, ","> => Statement::Import(names.finish()),
        "from" level:dots? module:dotted_name "import" names:import_from_targets
            => Statement::ImportFrom(arena.put(ImportFrom { level: level.unwrap_or(0), module, names })),
        "from" level:dots "import" names:import_from_targets
            => Statement::ImportFrom(arena.put(ImportFrom { level, module: &[], names })),
    }

    rule dots -> usize { before:dots? more:("." | "...") => before.unwrap_or(0) + more.len() }

    rule import_from_targets -> &'input [Alias<'input>] {
        "(" commas<import_from_as_name> ")",
        names:separated<import_from_as_name, ","> => names.finish(),
        @span "*" => arena.one(Alias { span, path: &[], rename: None }),
    }

    rule import_from_as_name -> Alias<'input> {
        @span name:name rename:("as" name)? => Alias { span, path: arena.one(name), rename },
    }

    rule dotted_as_name -> Alias<'input> { @span path:dotted_name rename:("as" name)? => Alias { span, path, rename } }

    rule dotted_name -> &'input [Name<'input>] { path:separated<name, "."> => path.finish() }

    // Compound statements

    #[label("a statement")]
    rule compound_stmt -> Statement<'input> {
        decorators:decorators? function:function_def
            => Statement::FunctionDef { decorators: decorators.unwrap_or_default(), function },
        decorators:decorators? class:class_def => Statement::ClassDef { decorators: decorators.unwrap_or_default(), class },
        branches:if_branches otherwise:else_block?
            => Statement::If { branches: branches.finish(), otherwise: otherwise.unwrap_or_default() },
        branch:branch<"while"> otherwise:else_block?
            => Statement::While { branch: arena.put(branch), otherwise: otherwise.unwrap_or_default() },
        is_async:"async"? "for" target:star_targets "in" iterable:star_expressions ":" body:block otherwise:else_block? => {
            let (is_async, otherwise) = (is_async.is_some(), otherwise.unwrap_or_default());
            Statement::For(arena.put(For { is_async, target, iterable, body, otherwise }))
        }
        is_async:"async"? "with" items:with_items body:block => Statement::With { is_async: is_async.is_some(), items, body },
        statement:try_stmt => Statement::Try(arena.put(statement)),
        "match" subject:subject_expr ":" NEWLINE INDENT cases:several<case_block> DEDENT
            => Statement::Match { subject, cases: cases.finish() },
    }

    rule decorators -> &'input [Expr<'input>] { all:several<decorator> => all.finish() }

    rule decorator -> Expr<'input> { "@" value:named_expression NEWLINE => value }

    rule class_def -> &'input Class<'input> {
        "class" name:name parameters:type_params? arguments:("(" arguments? ")")? ":" body:block => {
            let (type_parameters, arguments) = (parameters.unwrap_or_default(), arguments.flatten().unwrap_or_default());
            arena.put(Class { name, type_parameters, arguments, body })
        }
    }

    rule function_def -> &'input Function<'input> {
        is_async:"async"? "def" name:name generics:type_params? "(" parameters:parameters<param>? ")"
        returns:("->" expression)? ":" body:block => {
            let (type_parameters, parameters) = (generics.unwrap_or_default(), parameters.unwrap_or_default());
            arena.put(Function { is_async: is_async.is_some(), name, type_parameters, parameters, returns, body })
        }
    }

    rule parameters<Item> -> &'input [Parameter<'input>] { all:commas<node<Item>> => checks::parameters(all)? }

    #[label("a parameter")]
    rule param -> Param<'input> {
        name:name annotation:annotation? default:default? => Param::Named { stars: 0, name, annotation, default },
        "*" name:name annotation:(":" star_expression)? => Param::Named { stars: 1, name, annotation, default: None },
        "**" name:name annotation:annotation? => Param::Named { stars: 2, name, annotation, default: None },
        "*" => Param::BareStar,
        "/" => Param::Slash,
    }

    rule annotation -> Expr<'input> { ":" expression }

    rule default -> Expr<'input> { "=" expression }

    rule if_branches -> List<'input, Branch<'input>> {
        first:branch<"if"> => arena.start(first),
        all:if_branches next:branch<"elif"> => all.with(next),
    }

    rule branch<Keyword> -> Branch<'input> {
        @span Keyword test:named_expression ":" body:block => Branch { span, test, body },
    }

    rule else_block -> Block<'input> { "else" ":" block }

    // `with (a, b):` has two items, though `(a, b)` is an expression too. Only the colon shows which it is.
    rule with_items -> &'input [WithItem<'input>] {
        #[prefer] "(" commas<with_item> ")" ":",
        items:separated<with_item, ","> ":" => items.finish(),
    }

    rule with_item -> WithItem<'input> {
        @span context:expression => WithItem { span, context, target: None },
        @span context:expression "as" target:star_target
            => WithItem { span, context, target: Some(checks::target(target, Target::Assigned)?) },
    }

    rule try_stmt -> Try<'input> {
        "try" ":" body:block finally:finally_block => Try { body, handlers: &[], otherwise: &[], finally },
        "try" ":" body:block handlers:several<except_block> otherwise:else_block? finally:finally_block? => {
            let (otherwise, finally) = (otherwise.unwrap_or_default(), finally.unwrap_or_default());
            Try { body, handlers: checks::handlers(handlers.finish())?, otherwise, finally }
        }
    }

    rule except_block -> Handler<'input> {
        @span "except" star:"*"? class:expression name:("as" name)? ":" body:block
            => Handler { span, is_star: star.is_some(), class: Some(class), name, body },
        @span "except" ":" body:block => Handler { span, is_star: false, class: None, name: None, body },
    }

    rule finally_block -> Block<'input> { "finally" ":" block }

    // The match statement

    rule subject_expr -> Expr<'input> { named_expression, tuple<star_named_expression> }

    rule case_block -> Case<'input> {
        @span "case" pattern:patterns guard:("if" named_expression)? ":" body:block => Case { span, pattern, guard, body },
    }

    rule patterns -> Pat<'input> {
        pattern,
        @span items:at_least_a_comma<maybe_star_pattern> => arena.node(span, Pattern::Sequence(items)),
    }

    #[label("a pattern")]
    rule pattern -> Pat<'input> {
        or_pattern,
        @span pattern:or_pattern "as" name:name => arena.node(span, Pattern::As(pattern, checks::captured(name)?)),
    }

    rule or_pattern -> Pat<'input> {
        closed_pattern,
        @span all:chain<closed_pattern, "|"> => arena.node(span, Pattern::Or(all.finish())),
    }

    #[label("a pattern")]
    rule closed_pattern -> Pat<'input> {
        @span value:literal_expr => arena.node(span, Pattern::Value(value)),
        @span value:attr => arena.node(span, Pattern::Value(checks::looked_up(value)?)),
        @span name:name => arena.node(span, Pattern::Capture(checks::unless_wildcard(name))),
        "(" pattern ")",
        @span "(" items:at_least_a_comma<maybe_star_pattern>? ")"
            => arena.node(span, Pattern::Sequence(items.unwrap_or_default())),
        @span "[" items:commas<maybe_star_pattern>? "]" => arena.node(span, Pattern::Sequence(items.unwrap_or_default())),
        @span "{" entries:commas<key_value_pattern>? "}"
            => arena.node(span, Pattern::Mapping { entries: entries.unwrap_or_default(), rest: None }),
        @span "{" entries:(separated<key_value_pattern, ","> ",")? "**" rest:name ","? "}" => {
            let (entries, rest) = (entries.map_or(&[][..], List::finish), arena.put(checks::captured(rest)?));
            arena.node(span, Pattern::Mapping { entries, rest: Some(rest) })
        }
        @span class:name_or_attr "(" arguments:commas<class_argument>? ")" => {
            let arguments = checks::class_arguments(arguments.unwrap_or_default())?;
            arena.node(span, Pattern::Class(checks::looked_up(class)?, arguments))
        }
    }

    rule literal_expr -> Expr<'input> {
        signed_number,
        @span real:signed_number operator:additive imaginary:number
            => arena.node(span, checks::complex(real, operator, imaginary)?),
        strings,
        singleton,
    }

    rule signed_number -> Expr<'input> {
        number,
        @span "-" value:number => arena.node(span, Expression::Unary(Unary::Minus, value)),
    }

    rule attr -> Expr<'input> {
        @span value:name_or_attr "." name:name => arena.node(span, Expression::Attribute(value, arena.put(name))),
    }

    rule name_or_attr -> Expr<'input> { attr, variable }

    rule maybe_star_pattern -> Pat<'input> {
        pattern,
        @span "*" name:name => arena.node(span, Pattern::Star(checks::unless_wildcard(name))),
    }

    rule key_value_pattern -> (Expr<'input>, Pat<'input>) { (literal_expr | attr) ":" pattern }

    rule class_argument -> (Option<Name<'input>>, Pat<'input>) { (name "=")? pattern }

    // Type parameters

    rule type_params -> &'input [Parameter<'input>] { "[" commas<node<type_param>> "]" }

    #[label("a type parameter")]
    rule type_param -> Param<'input> {
        name:name annotation:annotation? default:default? => Param::Named { stars: 0, name, annotation, default },
        "*" name:name default:("=" star_expression)? => Param::Named { stars: 1, name, annotation: None, default },
        "**" name:name default:default? => Param::Named { stars: 2, name, annotation: None, default },
    }

    // Expressions

    #[label("an expression")]
    rule expression -> Expr<'input> {
        disjunction,
        @span body:disjunction "if" test:disjunction "else" otherwise:expression
            => arena.node(span, Expression::IfExp { body, test, otherwise }),
        @span "lambda" parameters:parameters<lambda_param>? ":" body:expression
            => arena.node(span, Expression::Lambda(parameters.unwrap_or_default(), body)),
    }

    #[label("a parameter")]
    rule lambda_param -> Param<'input> {
        name:name default:default? => Param::Named { stars: 0, name, annotation: None, default },
        "*" name:name => Param::Named { stars: 1, name, annotation: None, default: None },
        "**" name:name => Param::Named { stars: 2, name, annotation: None, default: None },
        "*" => Param::BareStar,
        "/" => Param::Slash,
    }

    rule yield_expr -> Expr<'input> {
        @span "yield" "from" value:expression => arena.node(span, Expression::YieldFrom(value)),
        @span "yield" value:star_expressions? => arena.node(span, Expression::Yield(value)),
    }

    rule star_expressions -> Expr<'input> { star_expression, tuple<star_expression> }

    #[label("an expression")]
    rule star_expression -> Expr<'input> { expression, starred<operation> }

    #[label("an expression")]
    rule star_named_expression -> Expr<'input> { named_expression, starred<operation> }

    rule named_expression -> Expr<'input> {
        expression,
        @span name:name ":=" value:expression => arena.node(span, Expression::Named(arena.put(name), value)),
    }

    rule disjunction -> Expr<'input> {
        conjunction,
        @span all:chain<conjunction, "or"> => arena.node(span, Expression::Or(all.finish())),
    }

    rule conjunction -> Expr<'input> {
        inversion,
        @span all:chain<inversion, "and"> => arena.node(span, Expression::And(all.finish())),
    }

    #[label("an expression")]
    rule inversion -> Expr<'input> {
        comparison,
        @span "not" value:inversion => arena.node(span, Expression::Unary(Unary::Not, value)),
    }

    rule comparison -> Expr<'input> {
        operation,
        @span left:operation rest:several<(compare_op operation)> => arena.node(span, Expression::Compare(left, rest.finish())),
    }

    #[label("an operator")]
    rule compare_op -> Comparison {
        "==" => Comparison::Eq, "!=" => Comparison::NotEq,
        "<" => Comparison::Lt, "<=" => Comparison::LtE, ">" => Comparison::Gt, ">=" => Comparison::GtE,
        "in" => Comparison::In, "not" "in" => Comparison::NotIn, "is" => Comparison::Is, "is" "not" => Comparison::IsNot,
    }

    // The reference has a rule for each level, from `bitwise_or` to `await_primary`.
    left "|";
    left "^";
    left "&";
    left "<<" ">>";
    left "+" "-";
    left "*" "/" "//" "%" "@";
    right UNARY;
    right "**";

    #[label("an expression")]
    rule operation -> Expr<'input> {
        primary,
        @span "await" value:primary => arena.node(span, Expression::Await(value)),
        @span left:operation operator:binary_op right:operation => arena.node(span, Expression::Binary(operator, left, right)),
        #[prec(UNARY)] @span operator:unary_op value:operation => arena.node(span, Expression::Unary(operator, value)),
    }

    #[inline]
    #[label("an operator")]
    rule binary_op -> Binary {
        "|" => Binary::BitOr, "^" => Binary::BitXor, "&" => Binary::BitAnd, "<<" => Binary::LShift, ">>" => Binary::RShift,
        additive,
        "*" => Binary::Mult, "/" => Binary::Div, "//" => Binary::FloorDiv, "%" => Binary::Mod, "@" => Binary::MatMult,
        "**" => Binary::Pow,
    }

    #[inline]
    rule additive -> Binary { "+" => Binary::Add, "-" => Binary::Sub }

    rule unary_op -> Unary { "+" => Unary::Plus, "-" => Unary::Minus, "~" => Unary::Invert }

    rule primary -> Expr<'input> {
        atom,
        @span value:primary "." name:name => arena.node(span, Expression::Attribute(value, arena.put(name))),
        @span callee:primary "(" arguments:arguments? ")"
            => arena.node(span, Expression::Call(callee, arguments.unwrap_or_default())),
        @span callee:primary only:genexp => arena.node(span, Expression::Call(callee, arena.one(Argument::Positional(only)))),
        @span value:primary "[" index:slices "]" => arena.node(span, Expression::Subscript(value, index)),
    }

    rule slices -> Expr<'input> {
        slice,
        @span only:starred<expression> => arena.node(span, Expression::Tuple(arena.one(only))),
        tuple<slice_or_starred>,
    }

    rule slice_or_starred -> Expr<'input> { slice, starred<expression> }

    rule slice -> Expr<'input> {
        named_expression,
        @span lower:expression? ":" upper:expression? step:(":" expression?)?
            => arena.node(span, Expression::Slice { lower, upper, step: step.flatten() }),
    }

    #[inline]
    rule arguments -> &'input [Argument<'input>] { all:commas<argument> => checks::arguments(all)? }

    #[label("an argument")]
    rule argument -> Argument<'input> {
        value:(named_expression | starred<expression>) => Argument::Positional(value),
        @span name:name "=" value:expression => Argument::Keyword(arena.node(span, (name, value))),
        @span "**" value:expression => Argument::Unpacked(arena.node(span, value)),
    }

    rule atom -> Expr<'input> {
        variable,
        number,
        strings,
        singleton,
        @span "..." => arena.node(span, Expression::Constant(Constant::Ellipsis)),
        "(" (yield_expr | named_expression) ")",
        @span "(" items:at_least_a_comma<star_named_expression>? ")"
            => arena.node(span, Expression::Tuple(items.unwrap_or_default())),
        @span "[" items:commas<star_named_expression>? "]" => arena.node(span, Expression::List(items.unwrap_or_default())),
        @span "{" items:commas<star_named_expression> "}" => arena.node(span, Expression::Set(items)),
        @span "{" entries:commas<double_starred_kvpair>? "}" => arena.node(span, Expression::Dict(entries.unwrap_or_default())),
        genexp,
        @span "[" item:named_expression clauses:for_if_clauses "]" => arena.node(span, Expression::ListComp(item, clauses)),
        @span "{" item:named_expression clauses:for_if_clauses "}" => arena.node(span, Expression::SetComp(item, clauses)),
        @span "{" entry:kvpair clauses:for_if_clauses "}" => arena.node(span, Expression::DictComp(arena.put(entry), clauses)),
    }

    rule variable -> Expr<'input> { name:name => arena.node(name.span, Expression::Name(name.kind)) }

    rule number -> Expr<'input> { @span NUMBER => arena.node(span, Expression::Number(literals::number(source, span)?)) }

    rule singleton -> Expr<'input> {
        @span "None" => arena.node(span, Expression::Constant(Constant::None)),
        @span "True" => arena.node(span, Expression::Constant(Constant::True)),
        @span "False" => arena.node(span, Expression::Constant(Constant::False)),
    }

    rule double_starred_kvpair -> Entry<'input> { kvpair, @span "**" value:operation => Entry { span, key: None, value } }

    rule kvpair -> Entry<'input> { @span key:expression ":" value:expression => Entry { span, key: Some(key), value } }

    rule genexp -> Expr<'input> {
        @span "(" item:named_expression clauses:for_if_clauses ")" => arena.node(span, Expression::Generator(item, clauses)),
    }

    rule for_if_clauses -> &'input [Clause<'input>] { all:several<for_if_clause> => all.finish() }

    rule for_if_clause -> Clause<'input> {
        @span is_async:"async"? "for" target:star_targets "in" iterable:disjunction ifs:several<("if" disjunction)>? => {
            Clause { span, is_async: is_async.is_some(), target, iterable, conditions: ifs.map_or(&[][..], List::finish) }
        }
    }

    // A target is read below the comparisons, so that it ends at `in`.
    rule star_targets -> Expr<'input> { target:(star_target | tuple<star_target>) => checks::target(target, Target::Assigned)? }

    #[label("a target")]
    rule star_target -> Expr<'input> { operation, starred<operation> }

    // Strings

    rule strings -> Expr<'input> {
        @span all:several<string> => arena.node(span, Expression::Strings(checks::joined(all.finish())?)),
    }

    rule string -> Literal<'input> {
        @span STRING => Spanned { span, kind: literals::string(arena, source, span)? },
        @span opener:fstring_start parts:several<fstring_middle>? fstring_end => {
            let parts = literals::formatted(arena, opener, parts.map_or(&[][..], List::finish))?;
            Spanned { span, kind: Quoted::Formatted { opener, parts } }
        }
    }

    #[label("a string")]
    rule fstring_start -> &str { F1, F2, F3, F6, RF1, RF2, RF3, RF6 }

    #[label("the end of the f-string")]
    rule fstring_end { END1 => (), END2 => (), END3 => (), END6 => () }

    rule fstring_middle -> Part<'input> { fstring_text<middle>, fstring_replacement_field }

    #[label("text")]
    rule middle -> &str { TEXT1, TEXT2, TEXT3, TEXT6, RAW1, RAW2, RAW3, RAW6 }

    rule fstring_text<Text> -> Part<'input> { @span spelling:Text => Part::Text { span, spelling, value: &[] } }

    rule fstring_replacement_field -> Part<'input> {
        @span "{" value:assigned@written equals:"="? conversion:CONVERSION?@converted specification:format_spec? "}"@closer => {
            let end = [conversion.map(|_| converted), specification.map(|it| it.span)].into_iter().flatten().next();
            let debug = equals.and_then(|_| source.get(span.start + 1..end.unwrap_or(closer).start));
            let (value, conversion) = (checks::field(value, source, written)?, conversion.and_then(|it| it.chars().last()));
            Part::Field(arena.node(span, Field { value, debug, conversion, specification: specification.map(|it| it.kind) }))
        }
    }

    rule format_spec -> Spanned<&'input [Part<'input>]> {
        @span FORMAT parts:several<(fstring_text<SPEC> | fstring_replacement_field)>?
            => Spanned { span, kind: parts.map_or(&[][..], List::finish) },
    }

    // Names. Where a statement begins, only what follows shows whether `match` and `type` are keywords.

    #[lookahead]
    #[label("a name")]
    rule name -> Name<'input> { @span kind:(NAME | "match" | "type") => Spanned { span, kind } }

    contextual "case";

    // Lists, which grow in the arena

    #[inline]
    rule node<Item> -> &'input Spanned<Item> { @span item:Item => arena.node(span, item) }

    rule several<Item> -> List<'input, Item> { first:Item => arena.start(first), all:several<Item> next:Item => all.with(next) }

    rule separated<Item, Separator> -> List<'input, Item> {
        first:Item => arena.start(first),
        all:separated<Item, Separator> Separator next:Item => all.with(next),
    }

    /// Two or more.
    rule chain<Item, Separator> -> List<'input, Item> {
        first:Item Separator second:Item => arena.start(first).with(second),
        all:chain<Item, Separator> Separator next:Item => all.with(next),
    }

    #[inline]
    rule commas<Item> -> &'input [Item] { all:separated<Item, ","> ","? => all.finish() }

    rule at_least_a_comma<Item> -> &'input [Item] {
        only:Item "," => arena.one(only),
        all:chain<Item, ","> ","? => all.finish(),
    }

    #[inline]
    rule tuple<Item> -> Expr<'input> { @span items:at_least_a_comma<Item> => arena.node(span, Expression::Tuple(items)) }

    #[inline]
    rule starred<Item> -> Expr<'input> { @span "*" value:Item => arena.node(span, Expression::Starred(value)) }

    // Tokens

    skip r"[ \t\f]+";
    skip COMMENT = r"#[^\r\n]*";
    skip r"\\(\r\n?|\n)(?=(?s:.))";

    #[label("a name")]
    #[placeholder("name")]
    token NAME = r"[_\p{XID_Start}]\p{XID_Continue}*";

    pattern DIGITS = r"[0-9](_?[0-9])*";
    pattern DECIMAL = r"((?&DIGITS)\.?|(?&DIGITS)?\.(?&DIGITS))([eE][+-]?(?&DIGITS))?[jJ]?";
    #[label("a number")]
    token NUMBER = r"(?&DECIMAL)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+";

    pattern ESCAPE = r"\\(\r\n|(?s:.))";
    pattern SHORT = r#"'([^'\\\r\n]|(?&ESCAPE))+'|''(?!')|"([^"\\\r\n]|(?&ESCAPE))+"|""(?!")"#;
    pattern LONG = r#"'''('{0,2}([^'\\]|(?&ESCAPE)))*'''|"""("{0,2}([^"\\]|(?&ESCAPE)))*""""#;
    #[label("a string")]
    token STRING = r"([uU]|[bB][rR]?|[rR][bB]?)?((?&SHORT)|(?&LONG))";

    // An f-string has a mode for each way to quote it. The digit counts the strokes: `'`, `"`, `'''` and `"""`.
    pattern RF = r"[fF][rR]|[rR][fF]";
    #[push(f1)] token F1 = r"[fF]'";
    #[push(f2)] token F2 = r#"[fF]""#;
    #[push(f3)] token F3 = r"[fF]'''";
    #[push(f6)] token F6 = r#"[fF]""""#;
    #[push(rf1)] token RF1 = r"(?&RF)'";
    #[push(rf2)] token RF2 = r#"(?&RF)""#;
    #[push(rf3)] token RF3 = r"(?&RF)'''";
    #[push(rf6)] token RF6 = r#"(?&RF)""""#;

    // A backslash never escapes a brace, but `\N{DASH}` names a character unless the string is raw.
    pattern RAW = r"\{\{|\}\}|\\(\r\n|[^{}])";
    pattern NAMED = r"\\N\{[- 0-9A-Za-z]*\}";
    mode f1 { token TEXT1 = r"([^{}\\'\r\n]|(?&RAW)|(?&NAMED))+|\\"; #[pop] token END1 = "'"; use "{"; }
    mode f2 { token TEXT2 = r#"([^{}\\"\r\n]|(?&RAW)|(?&NAMED))+|\\"#; #[pop] token END2 = "\""; use "{"; }
    mode f3 { token TEXT3 = r"([^{}\\']|(?&RAW)|(?&NAMED))+|[\\']"; #[pop] token END3 = "'''"; use "{"; }
    mode f6 { token TEXT6 = r#"([^{}\\"]|(?&RAW)|(?&NAMED))+|[\\"]"#; #[pop] token END6 = "\"\"\""; use "{"; }
    mode rf1 { token RAW1 = r"([^{}\\'\r\n]|(?&RAW))+|\\"; use END1 "{"; }
    mode rf2 { token RAW2 = r#"([^{}\\"\r\n]|(?&RAW))+|\\"#; use END2 "{"; }
    mode rf3 { token RAW3 = r"([^{}\\']|(?&RAW))+|[\\']"; use END3 "{"; }
    mode rf6 { token RAW6 = r#"([^{}\\"]|(?&RAW))+|[\\"]"#; use END6 "{"; }

    // A brace leads back to `main` from any mode. Line breaks are then skipped, as between the other brackets.
    #[push(main)] token LEFT_BRACE = "{";
    #[pop] token RIGHT_BRACE = "}";

    #[label("`!s`, `!r` or `!a`")]
    token CONVERSION = r"![sra]";

    // Where a field could end, a colon begins its format, as in `f"{x:=5}"`.
    contextual ":" ":=" FORMAT;
    #[label("`:`")]
    #[pop] #[push(format)] token FORMAT = r":";
    mode format { #[label("text")] token SPEC = r"([^{}\\]|\\(\r\n|[^{}])|(?&NAMED))+|\\"; use "{" "}"; }
}
