//! Lets something outside the pipeline do the work of a pass, over JSON. `--pass NAME=CMD` is this.

use std::sync::Arc;

use slpc_ir::core::Core;
use slpc_ir::grammar::{Grammar, Header, Spans, Terms};
use slpc_ir::{Diagnostic, ErrorCode, Ir, Representation, Source, Stage};

use super::options::UsageError;
use super::pass::{Context, When};
use super::registry::Pipeline;
use super::step::{PassOutput, ReadBack, Step};

/// Takes a pass's input as JSON, and gives its output as JSON.
type Translate = dyn Fn(&str) -> Result<String, Diagnostic> + Send + Sync;

impl Pipeline {
    /// Puts `translate` in the place of each pass of this name whose IRs both have a JSON form.
    ///
    /// Its output is read and verified like a file, and an error points into it. An optional pass
    /// now runs whatever the level of optimisation, unless it is skipped.
    pub fn stand_in(
        mut self,
        name: &str,
        translate: impl Fn(&str) -> Result<String, Diagnostic> + Send + Sync + 'static,
    ) -> Result<Pipeline, UsageError> {
        let named = self.step_named(name)?.clone();
        let translate: Arc<Translate> = Arc::new(translate);
        let mut is_replaced = replace_in(&mut self.steps, Core::DIALECT, name, &translate);
        for front_end in &mut self.front_ends {
            let dialect = front_end.name();
            is_replaced |= replace_in(&mut front_end.steps, dialect, name, &translate);
        }
        for back_end in &mut self.back_ends {
            is_replaced |= replace_in(&mut back_end.steps, Core::DIALECT, name, &translate);
        }
        if !is_replaced {
            return Err(lacks_json(&named));
        }
        self.stand_ins.push(named.info.name);
        Ok(self)
    }

    /// Fails if a pass on this route has the name of a stand-in, but could not be replaced. That
    /// happens where two languages give one name to passes on different IRs.
    pub(super) fn check_stand_ins(&self, route: &[Step]) -> Result<(), UsageError> {
        let is_left = |step: &&Step| {
            let is_reader = step.input.is::<Source>();
            self.stand_ins.contains(&step.info.name) && step.replaced.is_none() && !is_reader
        };
        route.iter().find(is_left).map_or(Ok(()), |step| Err(lacks_json(step)))
    }
}

fn lacks_json(Step { info, .. }: &Step) -> UsageError {
    let ir = if info.input_grammar.is_none() { info.input } else { info.output };
    let name = info.name;
    UsageError(format!("nothing can stand in for `{name}`, since the {ir} IR has no JSON form"))
}

/// Replaces the pass of this name in one list of passes, and says whether it could.
fn replace_in(steps: &mut [Step], dialect: &str, name: &str, translate: &Arc<Translate>) -> bool {
    let Some(at) = steps.iter().position(|step| step.info.name == name) else { return false };
    let own = steps[at].replaced.clone().unwrap_or_else(|| Arc::new(steps[at].clone()));
    let (Some(_), Some(grammar)) = (own.info.input_grammar, own.info.output_grammar) else {
        return false;
    };
    let earlier_pass = steps[..at].last().map_or("lower", |step| step.info.name);
    let stand_in = StandIn {
        own: Arc::clone(&own),
        grammar,
        header: Header::new(dialect, earlier_pass),
        translate: Arc::clone(translate),
    };
    let step = &mut steps[at];
    step.info.summary = "a command of your own stands in for this pass";
    step.info.when = When::Always;
    step.run = Arc::new(move |input, cx| stand_in.run(&input, cx));
    step.replaced = Some(own);
    true
}

struct StandIn {
    /// The pass that it replaces.
    own: Arc<Step>,
    /// The grammar of its output.
    grammar: &'static Grammar,
    /// What its input says of itself.
    header: Header,
    translate: Arc<Translate>,
}

impl StandIn {
    fn run(&self, input: &Ir, cx: &mut Context<'_>) -> Option<Box<dyn PassOutput>> {
        let json = input.terms()?.to_json(&self.header);
        let text = (self.translate)(&json).map_err(|error| cx.report(error)).ok()?;
        let output = Source::new(format!("<output of {}>", self.own.info.name), text);
        match self.read(&output, Spans::Of(cx.source), input) {
            Ok(result) => Some(result),
            Err(errors) => {
                // A verifier points at a node's span, which is in the program's source. With spans
                // that point into the output instead, it finds the same fault at the right place.
                let errors = self.read(&output, Spans::InThisText, input).err().unwrap_or(errors);
                let output = Arc::new(output);
                for error in errors {
                    cx.report(self.blame(error, &output));
                }
                None
            }
        }
    }

    fn read(&self, output: &Source, spans: Spans<'_>, input: &Ir) -> ReadBack {
        let terms = Terms::from_json(self.grammar, output.text(), spans)?;
        if !self.own.output.is::<Core>() {
            return (self.own.from_terms)(&terms);
        }
        // The passes on core share one grammar, so it does not say which forms this one removes.
        let mut core = Core::from_terms(&terms)?;
        for &form in self.own.info.removes {
            core.rule_out(form);
        }
        core.check().map_err(|fault| {
            vec![Diagnostic::new(ErrorCode::MALFORMED_CORE, fault.message).at(fault.span, "")]
        })?;
        if let Ir::Core(before) = input {
            core.copy_field_names(before);
        }
        Ok(Box::new(core))
    }

    fn blame(&self, mut error: Diagnostic, output: &Arc<Source>) -> Diagnostic {
        error.code = ErrorCode::BROKEN_PASS;
        error.message =
            format!("in the output of the pass `{}`, {}", self.own.info.name, error.message);
        error.rewritten = Some(Arc::clone(output));
        error
    }
}

#[cfg(test)]
mod tests;
