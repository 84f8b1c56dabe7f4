//! Statements.

use super::expressions::binary;
use super::row::{Level, Piece, Row};
use crate::python::tree::*;

impl<'a> Row<'a> {
    pub fn statement(&mut self, statement: Stmt<'a>) -> &mut Self {
        match statement.kind {
            Statement::Expr(value) if matches!(value.kind, Expression::Named(..)) => self.value(value),
            Statement::Expr(value) => self.at(Level::Loose, value),
            Statement::Assign { targets, value } => self.each(" = ", targets, Self::value).text(" = ").value(value),
            Statement::AugAssign { target, operator, value } => {
                self.value(target).text(" ").text(binary(operator).0).text("= ").value(value)
            }
            Statement::AnnAssign { target, annotation, value, is_simple } => {
                self.when(!is_simple, "(").value(target).when(!is_simple, ")");
                self.text(": ").value(annotation).optional(" = ", value)
            }
            Statement::TypeAlias(alias) => {
                self.text("type ").generic(alias.name, alias.type_parameters).text(" = ").value(alias.value)
            }
            Statement::Return(value) => self.text("return").optional(" ", value),
            Statement::Raise { exception, cause } => {
                self.text("raise").optional(" ", exception).optional(" from ", cause)
            }
            Statement::Assert { test, message } => self.text("assert ").value(test).optional(", ", message),
            Statement::Delete(targets) => self.text("del ").values(targets),
            Statement::Import(names) => self.text("import ").aliases(names),
            Statement::ImportFrom(import) => {
                let dots = (0..import.level).fold(self.text("from "), |row, _| row.text("."));
                dots.names(".", import.module).text(" import ").aliases(import.names)
            }
            Statement::Global(names) => self.text("global ").names(", ", names),
            Statement::Nonlocal(names) => self.text("nonlocal ").names(", ", names),
            Statement::Pass => self.text("pass"),
            Statement::Break => self.text("break"),
            Statement::Continue => self.text("continue"),
            Statement::If { branches, otherwise } => {
                self.text("if ").branch(branches[0]);
                self.each("", &branches[1..], |row, it| row.push(Piece::Line).text("elif ").branch(it));
                self.clause("else", otherwise)
            }
            Statement::While { branch, otherwise } => self.text("while ").branch(*branch).clause("else", otherwise),
            Statement::For(&For { is_async, target, iterable, body, otherwise }) => {
                self.when(is_async, "async ").text("for ").value(target).text(" in ").value(iterable);
                self.block(body).clause("else", otherwise)
            }
            Statement::With { is_async, items, body } => {
                // Without these parentheses, those of a lone tuple would be taken for them.
                self.when(is_async, "async ").text("with (");
                self.each(", ", items, |row, item| row.value(item.context).optional(" as ", item.target));
                self.text(")").block(body)
            }
            Statement::Try(&Try { body, handlers, otherwise, finally }) => {
                self.text("try").block(body).each("", handlers, |row, Handler { is_star, class, name, body, .. }| {
                    row.push(Piece::Line)
                        .text("except")
                        .when(is_star, "*")
                        .optional(" ", class)
                        .renamed(name)
                        .block(body)
                });
                self.clause("else", otherwise).clause("finally", finally)
            }
            Statement::Match { subject, cases } => {
                self.text("match ").value(subject).text(":").push(Piece::Indent).each("", cases, |row, case| {
                    row.push(Piece::Line)
                        .text("case ")
                        .pattern(case.pattern)
                        .optional(" if ", case.guard)
                        .block(case.body)
                });
                self.push(Piece::Dedent)
            }
            Statement::FunctionDef { decorators, function } => {
                let Function { is_async, name, type_parameters, parameters, returns, body } = *function;
                self.decorators(decorators).when(is_async, "async ").text("def ").generic(name, type_parameters);
                self.text("(").parameters(parameters).text(")").optional(" -> ", returns).block(body)
            }
            Statement::ClassDef { decorators, class } => {
                self.decorators(decorators).text("class ").generic(class.name, class.type_parameters);
                if class.arguments.is_empty() { self } else { self.arguments(class.arguments) }.block(class.body)
            }
        }
    }

    fn branch(&mut self, branch: Branch<'a>) -> &mut Self {
        self.value(branch.test).block(branch.body)
    }

    fn aliases(&mut self, aliases: &[Alias<'a>]) -> &mut Self {
        self.each(", ", aliases, |row, it| row.names(".", it.path).when(it.path.is_empty(), "*").renamed(it.rename))
    }

    fn decorators(&mut self, decorators: &[Expr<'a>]) -> &mut Self {
        self.each("", decorators, |row, decorator| row.text("@").value(decorator).push(Piece::Line))
    }

    fn generic(&mut self, name: Name<'a>, parameters: &[Parameter<'a>]) -> &mut Self {
        let is_generic = !parameters.is_empty();
        self.text(name.kind).when(is_generic, "[").parameters(parameters).when(is_generic, "]")
    }
}
