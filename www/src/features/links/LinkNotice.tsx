// Shows the current notice about a link or saved work. The bar's code is loaded on first use.
import { notice } from "../../session/notice";
import { lazy } from "../../ui/lazy";

const NoticeBar = lazy(async () => (await import("./NoticeBar")).NoticeBar);

/**
 * The notice says, for example, what was wrong with the link that was opened, or links back to the
 * user's own saved work.
 */
export const LinkNotice = () => (notice.value ? <NoticeBar shown={notice.value} /> : null);
