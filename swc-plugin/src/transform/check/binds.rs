use crate::errors::{Message, Report};
use crate::transform::analysis::uses::{Region, Role};
use crate::transform::analysis::Analysis;

/// A failed bind returns from its block, so it must stand where a `return` does just that.
pub fn check_binds(Analysis { uses, .. }: &Analysis, report: &mut Report) {
    for it in uses.markers.iter().filter(|it| it.kit.is_monadic()) {
        let Some(block) = it.block else {
            report.add_with(it.marker, Message::OutsideMonadicBlock, &[("name", &it.spelling)]);
            continue;
        };
        let is_bind = it.role == Role::Bind;
        match it.region {
            // A block with no function in sight is an error already.
            _ if uses.blocks[block].function.is_none() => {}
            _ if it.is_in_async_callback && is_bind => {
                report.add(it.marker, Message::BindInAsyncCallback)
            }
            _ if it.is_nested && is_bind => report.add(it.marker, Message::BindInCallback),
            _ if it.is_nested => report.add(it.marker, Message::StateInCallback),
            Some(Region::Parameters) => report.add(it.marker, Message::BindInParameters),
            Some(Region::Try) if is_bind => report.add(it.span, Message::BindInTry),
            _ if it.follows_read && !is_bind => report.add(it.span, Message::StaleEdit),
            _ if it.follows_read => report.add(it.span, Message::StaleState),
            _ => {}
        }
    }
    uses.misuses.iter().for_each(|(span, message)| report.add(*span, *message));
}
