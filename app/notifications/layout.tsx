export { WithHeader as default } from "@/app/components/header/with-header";
